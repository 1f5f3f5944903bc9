import { thinned } from '../../core/analysis/thinning.ts';
import { differences, extent } from '../../core/lists.ts';
import type { Domain } from '../../core/mesh/spec.ts';
import type { Series } from '../charts/line-chart.ts';
import { problemKey, type Comparison, type Shown, type Standard } from './comparison.svelte.ts';

export const STANDARD_STYLE = { colour: '--muted', width: 1.1 } as const;

const finestGap = ({ centres }: Standard): number => extent(differences(centres)).min;

/** One standard for each problem and time among these runs: the sharpest that any pane has. */
export function standardsOf(comparison: Comparison, shown: Shown[]): Standard[] {
  const keyOf = ({ run, time }: Shown): string => problemKey(run) + time;
  const all = comparison.shown
    .flatMap((one) => comparison.standardFor(one) ?? [])
    .sort((a, b) => finestGap(a) - finestGap(b));
  const sharpest = shown.flatMap((one) => {
    const own = comparison.standardFor(one);
    return (own && all.find(({ of }) => keyOf(of) === keyOf(own.of))) ?? [];
  });
  return [...new Set(sharpest)];
}

export function solutionCurves(comparison: Comparison, shown: Shown[]): Series[] {
  const { variable } = comparison;
  return [
    ...shown
      .filter(({ fields }) => variable in fields)
      .map(({ centres, fields, style }) => ({
        ...style,
        x: centres,
        y: fields[variable],
        dots: true,
      })),
    ...standardsOf(comparison, shown).map(({ centres, fields }) => ({
      ...STANDARD_STYLE,
      x: centres,
      y: fields[variable],
    })),
  ];
}

/** An error of zero has no logarithm, so it is drawn at a size that no double could show. */
export function errorCurves(comparison: Comparison, shown: Shown[]): Series[] {
  return shown
    .flatMap((one) => comparison.standardFor(one) ?? [])
    .map(({ of, errors }) => {
      const { min, max } = extent(of.fields[comparison.variable]);
      const floor = 1e-18 * (Math.max(-min, max) || 1);
      return {
        ...of.style,
        width: 1.25,
        x: of.centres,
        y: errors[comparison.variable].map((error) => error || floor),
      };
    });
}

/** The values that decide the height of these curves in a stretch of x. */
export function valuesInSight(curves: Series[], range: Domain): number[] {
  return curves.flatMap(({ x, y }) => thinned(x, y, range, 1).map((point) => point.y));
}
