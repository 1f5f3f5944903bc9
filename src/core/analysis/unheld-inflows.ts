import { brief } from '../base/phrases.ts';
import { SIDES, type Side } from '../case/schema.ts';
import type { Model } from '../problem/model.ts';
import { MOMENTUM_INDEX } from '../scheme/balance-terms.ts';
import type { Snapshot } from '../solver/snapshot.ts';

/**
 * An `outflow` through which the flow has come to enter, where the bed or the area slopes. The ghosts
 * continue that slope, so it drives the entering wave, and no state outside holds that wave back.
 */
export interface UnheldInflow {
  side: Side;
  slope: 'bed' | 'area';
  /** Inward, at the end of the run. */
  speed: number;
}

/** Continued across the domain, a slope must change the depth or the area by this share to count. */
const NOTABLE_SLOPE = 0.01;
/** The gain in speed that counts, as a share of the speed of the waves. */
const NOTABLE_GAIN = 0.02;

function endCell({ faces, state }: Snapshot, end: number): { state: number[]; sides: number[] } {
  const cell = end * (faces.length - 2);
  return { state: state.map((column) => column[cell]), sides: [faces[cell], faces[cell + 1]] };
}

/** Friction limits the speed to that of a uniform flow, so a rough channel has none. */
export function unheldInflowsOf(model: Model, first: Snapshot, last: Snapshot): UnheldInflow[] {
  const { bed, area, boundaries, domain, equation, law } = model;
  const shape = bed ?? area;
  if (!shape || equation.manning) return [];
  return SIDES.flatMap((side, end): UnheldInflow | [] => {
    const [before, { state, sides }] = [endCell(first, end).state, endCell(last, end)];
    const least = equation.water?.dryDepth ?? 0;
    if (boundaries[end].kind !== 'outflow' || !(state[0] > least)) return [];
    const rise = shape.beside(sides[1], -1) - shape.beside(sides[0], 1);
    const change = (Math.abs(rise) * (domain[1] - domain[0])) / (sides[1] - sides[0]);
    if (change < NOTABLE_SLOPE * (bed ? state[0] : shape.at(domain[end]))) return [];

    const [initial, speed] = [before, state].map((each) =>
      each[0] > least ? ((1 - 2 * end) * each[MOMENTUM_INDEX]) / each[0] : 0,
    );
    const [slowest, fastest] = law.waveSpeeds(state, state, 0);
    const isDrawnIn = speed - Math.max(initial, 0) > (NOTABLE_GAIN * (fastest - slowest)) / 2;
    return isDrawnIn ? { side, slope: bed ? 'bed' : 'area', speed } : [];
  });
}

export function unheldInflowInWords({ side, slope, speed }: UnheldInflow): string {
  const remedy = slope === 'bed' ? 'a level or a discharge' : 'a pressure or a reservoir';
  return `The flow is drawn in through the ${side} outflow, at a speed of ${brief(speed, 3)}, where the ${slope} still changes. Nothing outside holds it back, so the result depends on where the domain ends and may run away. Give that end ${remedy}, or move it further out.`;
}
