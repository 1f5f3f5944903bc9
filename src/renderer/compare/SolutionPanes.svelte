<script lang="ts">
  import { valuesInSight } from '../../core/analysis/thinning.ts';
  import { errorRangeAround, rangeAround } from '../../core/figure/axes.ts';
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
  const errorRange = $derived(
    errors.length > 0 ? errorRangeAround(valuesInSight(errors, viewport.range)) : undefined,
  );
</script>

{#each panes as pane (pane[0].run.id)}
  <SolutionPane {comparison} shown={pane} {yRange} {errorRange} />
{/each}
