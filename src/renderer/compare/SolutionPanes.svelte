<script lang="ts">
  import { logRangeAround, rangeAround } from '../charts/axes.ts';
  import { display, type Comparison } from './comparison.svelte.ts';
  import { errorCurves, solutionCurves, valuesInSight } from './curves.ts';
  import SolutionPane from './SolutionPane.svelte';

  /** Errors smaller than this many decades below the largest say nothing about a mesh. */
  const ERROR_DECADES = 6;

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
    errors.length > 0
      ? logRangeAround(valuesInSight(errors, viewport.range), ERROR_DECADES)
      : undefined,
  );
</script>

{#each panes as pane (pane[0].run.id)}
  <SolutionPane {comparison} shown={pane} {yRange} {errorRange} />
{/each}
