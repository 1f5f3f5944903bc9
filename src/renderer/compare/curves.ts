import { extent } from '../../core/base/lists.ts';
import { problemKey } from '../../core/case/differences.ts';
import { referenceLines, type References } from '../../core/figure/references.ts';
import type { Series } from '../charts/line-chart.ts';
import type { Comparison, Shown } from './comparison.svelte.ts';

const REFERENCE_STYLE = { colour: '--muted', width: 1.1 } as const;
const MEASURED_STYLE = { colour: '--text', isScatter: true } as const;

/** What the runs of one pane are held against. */
export function referenceCurves(
  comparison: Comparison,
  shown: Shown[],
): (Series & { title: string })[] {
  const referencesOf = (one: Shown): References => ({
    key: problemKey(one.run) + one.time,
    resolved: comparison.referenceFor(one),
    data: comparison.misfitOf(one) && comparison.data,
  });
  const [own, all] = [shown, comparison.shown].map((some) => some.map(referencesOf));
  return referenceLines(own, all, comparison.variable).map(({ label, isMeasured, x, y }) => ({
    ...(isMeasured ? MEASURED_STYLE : REFERENCE_STYLE),
    title: label,
    x,
    y,
  }));
}

export function solutionCurves(comparison: Comparison, shown: Shown[]): Series[] {
  const { variable } = comparison;
  const references = referenceCurves(comparison, shown);
  return [
    ...references.filter(({ isScatter }) => isScatter),
    ...shown
      .filter(({ fields }) => variable in fields)
      .map(({ centres, fields, style }) => ({
        ...style,
        x: centres,
        y: fields[variable],
        dots: true,
      })),
    ...references.filter(({ isScatter }) => !isScatter),
  ];
}

/** An error of zero has no logarithm, so it is drawn at a size that no double could show. */
export function errorCurves(comparison: Comparison, shown: Shown[]): Series[] {
  const { variable, data } = comparison;
  return shown.flatMap((one) => {
    const [misfit, reference] = [comparison.misfitOf(one), comparison.referenceFor(one)];
    const sizes = misfit?.sizes[variable] ?? reference?.errors[variable];
    if (!sizes) return [];
    const { min, max } = extent(one.fields[variable]);
    const floor = 1e-18 * (Math.max(-min, max) || 1);
    return {
      ...one.style,
      width: 1.25,
      isScatter: misfit && data?.role === 'measurements',
      x: misfit?.places ?? one.centres,
      y: sizes.map((size) => (size === 0 ? floor : size)),
    };
  });
}
