import type { Arithmetic } from '../arithmetic/arithmetic.ts';
import type { Flux } from '../case/schema.ts';
import type { Laws, State } from '../equations/equation.ts';

/** What meets at a face. */
export interface Face<T> {
  left: State<T>;
  right: State<T>;
  medium: T;
  /** The largest wave speed anywhere, for the global Lax–Friedrichs flux. */
  globalSpeed: T;
}

type NumericalFlux = <T>(ops: Arithmetic<T>, laws: Laws<T>, face: Face<T>) => State<T>;

/** The largest speed, in either direction, of the waves between two states. */
export function largestSpeed<T>(
  { max, neg }: Arithmetic<T>,
  laws: Laws<T>,
  left: State<T>,
  right: State<T>,
  medium: T,
): T {
  const [slowest, fastest] = laws.waveRange(left, right, medium);
  return max(neg(slowest), fastest);
}

/** ½·(f(L) + f(R) − α·(R − L)). */
function laxFriedrichs<T>(
  { add, sub, mul }: Arithmetic<T>,
  laws: Laws<T>,
  { left, right, medium }: Face<T>,
  alpha: T,
): State<T> {
  const [leftFlux, rightFlux] = [laws.flux(left, medium), laws.flux(right, medium)];
  return left.map((_, k) =>
    mul(0.5, sub(add(leftFlux[k], rightFlux[k]), mul(alpha, sub(right[k], left[k])))),
  );
}

const upwind: NumericalFlux = ({ ifLess }, laws, { left, right, medium }) =>
  laws.flux(
    left.map((value, k) => ifLess(medium, 0, right[k], value)),
    medium,
  );

const localLaxFriedrichs: NumericalFlux = (ops, laws, face) =>
  laxFriedrichs(ops, laws, face, largestSpeed(ops, laws, face.left, face.right, face.medium));

/** The global speed is that of the averages at the start of the step; a face's may exceed it. */
const globalLaxFriedrichs: NumericalFlux = (ops, laws, face) => {
  const local = largestSpeed(ops, laws, face.left, face.right, face.medium);
  return laxFriedrichs(ops, laws, face, ops.max(local, face.globalSpeed));
};

/** Harten, Lax and van Leer: (b·(f(L) − a·L) − a·(f(R) − b·R))/(b − a), with speeds a ≤ 0 ≤ b. */
const hll: NumericalFlux = (
  { add, sub, mul, div, min, max, ifLess },
  laws,
  { left, right, medium },
) => {
  const [slowest, fastest] = laws.waveRange(left, right, medium);
  const [a, b] = [min(slowest, 0), max(fastest, 0)];
  const leftShare = ifLess(a, b, div(b, sub(b, a)), 0.5);
  const rightShare = sub(1, leftShare);
  const [leftFlux, rightFlux] = [laws.flux(left, medium), laws.flux(right, medium)];
  return left.map((_, k) =>
    add(
      mul(leftShare, sub(leftFlux[k], mul(a, left[k]))),
      mul(rightShare, sub(rightFlux[k], mul(b, right[k]))),
    ),
  );
};

const hllc: NumericalFlux = (_, laws, { left, right, medium }) => {
  if (!laws.hllc) throw new Error('This equation has no HLLC flux.');
  return laws.hllc(left, right, ...laws.waveRange(left, right, medium));
};

export const NUMERICAL_FLUXES: Record<Flux, NumericalFlux> = {
  upwind,
  llf: localLaxFriedrichs,
  'global-lf': globalLaxFriedrichs,
  hll,
  hllc,
};
