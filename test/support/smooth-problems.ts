import { finished } from './runs.ts';

/** A right-going simple wave, in which v + c = w obeys Burgers' equation. w is linear in x at first. */
const w = '((2 + x)/(1 + t))';
const periodic = (equation, initial, endTime) => ({
  equation,
  domain: [-1, 1],
  initial: [initial],
  boundary: 'periodic',
  endTime,
});
const fed = (equation, exact, boundary, endTime) => ({
  equation,
  domain: [-1, 1],
  initial: [
    Object.fromEntries(
      Object.entries(exact).map(([name, text]) => [name, String(text).replace(/\bt\b/g, '0')]),
    ),
  ],
  boundary: { left: { inflow: exact }, right: { inflow: exact }, ...boundary },
  endTime,
  exact,
});

/** The solution of w = w₀(x − w·t) for w₀ = 2 + 0.1·sin(πx), written out by fixed-point iteration. */
const steepened = (rounds) =>
  rounds === 0 ? '2' : `(2 + 0.1*sin(pi*(x - t*${steepened(rounds - 1)})))`;
const wave = steepened(9);

/** Smooth problems with exact solutions. */
export const SMOOTH_PROBLEMS = {
  advection: periodic({ type: 'advection', velocity: -1 }, { u: 'sin(pi*x)' }, 0.3),
  'advection with a varying velocity': periodic(
    { type: 'advection', velocity: '1 + 0.2*sin(pi*x)' },
    { u: '2 + cos(pi*x)' },
    0.3,
  ),
  burgers: periodic({ type: 'burgers' }, { u: '1 + 0.3*sin(pi*x)' }, 0.15),
  scalar: {
    ...periodic({ type: 'scalar', flux: 'exp(u)' }, { u: 'ln(2 + 0.1*sin(pi*x))' }, 0.15),
    exact: { u: `ln(${wave})` },
  },
  'euler, a density wave': periodic(
    { type: 'euler' },
    { rho: '1 + 0.3*sin(pi*x)', v: 1, p: 1 },
    0.2,
  ),
  // With γ = 3 and p = ρ³/3, c = ρ; here v − c = 0.
  'euler, a sound wave': {
    ...periodic(
      { type: 'euler', gamma: 3 },
      { rho: '1 + 0.05*sin(pi*x)', v: '1 + 0.05*sin(pi*x)', p: '(1 + 0.05*sin(pi*x))^3/3' },
      0.15,
    ),
    exact: { rho: `${wave}/2` },
  },
  // With g = 1, c = √h; here v − 2c = −1.
  'shallow water': {
    ...periodic(
      { type: 'shallow-water', gravity: 1 },
      { h: '(1 + sin(pi*x)/30)^2', v: '1 + sin(pi*x)/15' },
      0.15,
    ),
    exact: { h: `((${wave} + 1)/3)^2` },
  },
  'inflow at both ends': fed({ type: 'advection' }, { u: 'sin(3*(x - t))' }, {}, 0.5),
  'inflow and outflow': fed(
    { type: 'advection' },
    { u: 'sin(3*(x - t))' },
    { right: 'outflow' },
    0.5,
  ),
  'inflow given in t alone': fed(
    { type: 'advection', velocity: -2 },
    { u: 'sin(3*(x + 2*t))' },
    { left: 'outflow', right: { inflow: { u: 'sin(3 + 6*t)' } } },
    0.3,
  ),
  'inflow of a typed flux, given in t alone': fed(
    { type: 'scalar', flux: 'exp(u)' },
    { u: `ln(${w})` },
    { left: { inflow: { u: '-ln(1 + t)' } }, right: 'outflow' },
    0.3,
  ),
  'inflow of a gas': fed(
    { type: 'euler' },
    { rho: '1 + 0.3*sin(3*(x - t))', v: 1, p: 1 },
    { right: 'outflow' },
    0.3,
  ),
};

/** The order at which the first variable's L1 error falls between two mildly random meshes. */
export function observedOrder(
  problem,
  scheme,
  cells = [40, 80],
  time = { integrator: 'rk4', step: 'accuracy' },
) {
  const [coarse, fine] = cells.map((count) => {
    const mesh = { type: 'random', cells: count, xi: 0.1, centered: true };
    return Object.values(finished({ problem, mesh, scheme, time, snapshots: 1 }).errors)[0].l1;
  });
  return Math.log(coarse / fine) / Math.log(cells[1] / cells[0]);
}
