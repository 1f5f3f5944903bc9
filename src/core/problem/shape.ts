import { InputError } from '../base/input-error.ts';
import { extent } from '../base/lists.ts';
import { brief, interval } from '../base/phrases.ts';
import { faultOfTable, spanOf } from '../case/state-table.ts';
import type { DataRange, Equation } from '../equations/common/equation.ts';
import type { ShapeSpec, ShapeTable } from '../equations/common/shape-spec.ts';
import { functionOf, type Formula } from '../formula/evaluate.ts';
import { parseFormula } from '../formula/parse.ts';
import type { Domain } from '../mesh/spec.ts';
import { samplePlaces, statesWithExtremes } from '../numerics/extremes.ts';
import { breaksOf, findFeatures, landmarksOf } from '../numerics/features.ts';
import { interpolant } from '../numerics/interpolant.ts';

/** A bed's height or a duct's cross-section along the domain. */
export interface Shape {
  /** At a step, this is the value on either side. */
  at: (x: number) => number;
  /** The value just to the left of x for a `side` of −1, and just to its right for 1. */
  beside: (x: number, side: number) => number;
  /** Its steps, kinks and narrow features inside the domain, ascending. */
  breaks: number[];
  range: DataRange;
}

type Curve = Pick<Shape, 'at' | 'breaks'> & { extremes: number[][] };

const SAMPLES = 1000;
/** A step this close to a face, as a share of the largest |x|, lies on it but for rounding. */
const ROUNDING = 8 * Number.EPSILON;
/** A table may miss an end of the domain by this share of the domain's length. */
const PRINTED_ROUNDING = 1e-6;

function formulaCurve(formula: Formula, domain: Domain, field: string): Curve {
  const value = functionOf('x', formula);
  const notFiniteAt = (x: number): never => {
    throw new InputError(`the formula is not finite at x = ${brief(x)}.`, field);
  };
  const at = (x: number): number => {
    const y = value(x);
    return Number.isFinite(y) ? y : notFiniteAt(x);
  };
  const { panels, pole } = findFeatures([parseFormula(formula, ['x'])], domain);
  if (pole) notFiniteAt(pole.place);
  const places = samplePlaces(domain, SAMPLES, landmarksOf(panels));
  return {
    at,
    breaks: breaksOf(panels, domain[1] - domain[0]),
    extremes: statesWithExtremes((x) => [at(x), x], places),
  };
}

function tableCurve({ x, values }: ShapeTable, [left, right]: Domain, field: string): Curve {
  const [positions, column] = [new Float64Array(x), new Float64Array(values)];
  const fault = faultOfTable({ kind: 'points', positions, columns: { 'the table': column } });
  if (fault) throw new InputError(`${fault}.`, field);
  const [span, slack] = [spanOf(positions), PRINTED_ROUNDING * (right - left)];
  if (span[0] > left + slack || span[1] < right - slack) {
    const reason = `spans ${interval(span)}, but must cover ${interval([left, right])}.`;
    throw new InputError(reason, field);
  }
  const profile = interpolant('points', positions, [column]);
  const isInside = (place: number): boolean => place > left && place < right;
  return {
    at: (place) => profile.at(place)[0],
    breaks: x.filter((place, j) => isInside(place) && place !== x[j - 1]),
    extremes: x.flatMap((place, j) => (isInside(place) ? [[values[j], place]] : [])),
  };
}

/** `lowest` is where the shape is least. */
function shapeOf(spec: ShapeSpec, domain: Domain, field: string): Shape & { lowest: number } {
  const { at, breaks, extremes } =
    typeof spec === 'object' ? tableCurve(spec, domain, field) : formulaCurve(spec, domain, field);
  const grain = ROUNDING * Math.max(...domain.map(Math.abs));
  const beside = (x: number, side: number): number => {
    const [near, further] = [at(x + side * grain), at(x + 2 * side * grain)];
    return near + (near - further);
  };
  const points = [...extremes, ...domain.map((x, end) => [beside(x, 1 - 2 * end), x])];
  const range = extent(points.map(([value]) => value));
  const lowest = points.find(([value]) => value === range.min)?.[1] ?? NaN;
  return { at, beside, breaks, range, lowest };
}

export function bedOf(spec: ShapeSpec | undefined, domain: Domain): Shape | undefined {
  return spec === undefined ? undefined : shapeOf(spec, domain, 'problem.equation.bed');
}

/** With a symmetry the area is x or x², so that volumes are per radian or per steradian. */
export function areaOf({ area, radialPower }: Equation, domain: Domain): Shape | undefined {
  if (radialPower) {
    if (domain[0] < 0) {
      const reason = `with a symmetry x is the radius, which cannot begin at ${brief(domain[0])}.`;
      throw new InputError(reason, 'problem.domain');
    }
    const at = (x: number): number => (radialPower === 1 ? x : x * x);
    return { at, beside: at, breaks: [], range: { min: at(domain[0]), max: at(domain[1]) } };
  }
  if (area === undefined) return undefined;
  const field = 'problem.equation.area';
  const shape = shapeOf(area, domain, field);
  // A formula that touches zero may miss it by rounding.
  if (shape.range.min > 1e-13 * shape.range.max) return shape;
  const least = Math.min(shape.range.min, 0);
  throw new InputError(
    `the area must be positive, but is ${brief(least)} at x = ${brief(shape.lowest)}.`,
    field,
  );
}
