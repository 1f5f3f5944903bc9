import { clamped } from '../../core/base/clamp.ts';
import { range } from '../../core/base/lists.ts';
import { valueCount, type Experiment } from '../../core/lab/experiment.ts';

/** Changes to a stencil that always leave it valid. Positions are in units of h. */

type Stencil = Pick<Experiment, 'kind' | 'positions' | 'target'>;

const MIN_GAP = 0.01;

/** Dragged positions are rounded, so that they can be read and typed again. */
const rounded = (c: number): number => Number(c.toFixed(4));

function withPositions(stencil: Stencil, positions: number[]): Stencil {
  return {
    kind: stencil.kind,
    positions,
    target: clamped(stencil.target, positions[0], positions[positions.length - 1]),
  };
}

export function withKnotAt(stencil: Stencil, index: number, c: number): Stencil {
  const { positions } = stencil;
  const [low, high] = [
    (positions[index - 1] ?? -Infinity) + MIN_GAP,
    (positions[index + 1] ?? Infinity) - MIN_GAP,
  ];
  return withPositions(
    stencil,
    positions.map((old, j) => (j === index && low <= high ? rounded(clamped(c, low, high)) : old)),
  );
}

export function withTargetAt(stencil: Stencil, c: number): Stencil {
  return withPositions({ ...stencil, target: rounded(c) }, stencil.positions);
}

/** Adds or drops knots at the ends, each time on the side that keeps the target nearest the middle. */
export function withValues(stencil: Stencil, count: number): Stencil {
  const positions = [...stencil.positions];
  const extra = count - valueCount(stencil);
  for (let change = 0; change < Math.abs(extra); change++) {
    const isLeftLonger = positions.filter((c) => c < stencil.target).length > positions.length / 2;
    if (extra < 0) positions.splice(isLeftLonger ? 0 : -1, 1);
    else if (isLeftLonger) positions.push(rounded(positions[positions.length - 1] + 1));
    else positions.unshift(rounded(positions[0] - 1));
  }
  return withPositions(stencil, positions);
}

export function evenlySpacedStencil(stencil: Stencil): Stencil {
  const { length } = stencil.positions;
  return withPositions(
    stencil,
    range(length).map((j) => j - (length - 1) / 2),
  );
}
