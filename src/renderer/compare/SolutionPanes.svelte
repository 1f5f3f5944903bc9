<script lang="ts">
  import { errorRangeAround, rangeAround } from '../../core/figure/axes.ts';
  import { valuesInSight } from '../../core/analysis/thinning.ts';
  import { runs } from '../state/runs.svelte.ts';
  import { display, type Comparison } from './comparison.svelte.ts';
  import { errorCurves, solutionCurves } from './curves.ts';
  import SolutionPane from './SolutionPane.svelte';

  let { comparison }: { comparison: Comparison } = $props();
  const { shown, viewport } = $derived(comparison);
  const panes = $derived(
    display.value.layout === 'overlaid' && shown.length > 0 ? [shown] : shown.map((one) => [one]),
  );

  // All panes have the same y axes, or the eye could not compare them.
  const yRange = $derived(
    rangeAround(valuesInSight(solutionCurves(comparison, shown), viewport.range)),
  );
  const errors = $derived(display.value.showsError ? errorCurves(comparison, shown) : []);
  // Errors that are on their way have their place kept, so that the plots above them do not jump.
  const areErrorsDue = $derived(
    comparison.references.isStale ||
      shown.some(({ run }) => runs.underWay.has(run.id) || runs.measuring.has(run.id)),
  );
  const errorRange = $derived(
    errors.length > 0 || (display.value.showsError && areErrorsDue)
      ? errorRangeAround(valuesInSight(errors, viewport.range))
      : undefined,
  );
</script>

{#each panes as pane (pane[0].run.id)}
  <SolutionPane {comparison} shown={pane} {yRange} {errorRange} />
{/each}
