import { differences, extent } from '../../core/base/lists.ts';
import { problemKey } from '../../core/case/differences.ts';
import type { Series } from '../charts/line-chart.ts';
import type { Comparison, Shown, Standard } from './comparison.svelte.ts';

const STANDARD_STYLE = { colour: '--muted', width: 1.1 } as const;
const MEASURED_STYLE = { colour: '--text', isScatter: true } as const;

const finestGap = ({ centres }: Standard): number => extent(differences(centres)).min;

/** One standard for each problem and time among these runs: the sharpest that any pane has. */
function standardsOf(comparison: Comparison, shown: Shown[]): Standard[] {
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

/** What runs are held against. A user's reference replaces ours, and measurements stand beside it. */
export function standardCurves(
  comparison: Comparison,
  shown: Shown[],
): (Series & { title: string })[] {
  const { data, variable } = comparison;
  const others = shown.filter((one) => data?.role !== 'reference' || !comparison.misfitOf(one));
  const curves = standardsOf(comparison, others).map(({ kind, centres, fields }) => ({
    ...STANDARD_STYLE,
    title: kind === 'exact' ? 'Exact' : 'Finer run',
    x: centres,
    y: fields[variable],
  }));
  if (!data || !shown.some((one) => comparison.misfitOf(one))) return curves;
  const style = data.role === 'reference' ? STANDARD_STYLE : MEASURED_STYLE;
  return [{ ...style, title: data.name, x: data.centres, y: data.fields[variable] }, ...curves];
}

export function solutionCurves(comparison: Comparison, shown: Shown[]): Series[] {
  const { variable } = comparison;
  const standards = standardCurves(comparison, shown);
  return [
    ...standards.filter(({ isScatter }) => isScatter),
    ...shown
      .filter(({ fields }) => variable in fields)
      .map(({ centres, fields, style }) => ({
        ...style,
        x: centres,
        y: fields[variable],
        dots: true,
      })),
    ...standards.filter(({ isScatter }) => !isScatter),
  ];
}

/** An error of zero has no logarithm, so it is drawn at a size that no double could show. */
export function errorCurves(comparison: Comparison, shown: Shown[]): Series[] {
  const { variable, data } = comparison;
  return shown.flatMap((one) => {
    const [misfit, standard] = [comparison.misfitOf(one), comparison.standardFor(one)];
    const sizes = misfit?.sizes[variable] ?? standard?.errors[variable];
    if (!sizes) return [];
    const { min, max } = extent(one.fields[variable]);
    const floor = 1e-18 * (Math.max(-min, max) || 1);
    return {
      ...one.style,
      width: 1.25,
      isScatter: misfit && data?.role === 'measurements',
      x: misfit?.places ?? one.centres,
      y: sizes.map((size) => size || floor),
    };
  });
}
