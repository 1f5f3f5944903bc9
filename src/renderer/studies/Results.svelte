<script lang="ts">
  import { NORM_NAMES, variablesIn, type Norm } from '../../core/study/error-table.ts';
  import type { StoredTable } from '../../workspace/store/error-tables.ts';
  import Segmented from '../controls/Segmented.svelte';
  import Swatch from '../controls/Swatch.svelte';
  import { symbolOf } from '../words.ts';
  import { errorCurves, MOST_CURVES, slopeGuides } from './error-curves.ts';
  import ErrorPlot from './ErrorPlot.svelte';
  import TableCard from './TableCard.svelte';

  let { shown, running }: { shown: StoredTable[]; running: number[] } = $props();
  let chosenVariable = $state('');
  let norm = $state<Norm>('l1');

  const studies = $derived(shown.filter(({ kind }) => kind === 'study'));
  const variables = $derived([...new Set(studies.flatMap(variablesIn))]);
  const variable = $derived(
    variables.includes(chosenVariable) ? chosenVariable : (variables[0] ?? ''),
  );
  const all = $derived(errorCurves(shown, variable, norm, 'resolution'));
  const curves = $derived(all.slice(0, MOST_CURVES));
  const yLabel = $derived(
    studies.length > 0 ? `${NORM_NAMES[norm]} error of ${symbolOf(variable) || '…'}` : 'error',
  );
  const xLabel = $derived(
    [studies.length > 0 && 'cells', studies.length < shown.length && '1/h']
      .filter(Boolean)
      .join(', or '),
  );
  // A stencil has no time, so its curve is missing here; the others keep their colours.
  const timed = $derived(
    errorCurves(shown, variable, norm, 'seconds').flatMap((curve) => {
      const twin = curves.find(({ label }) => label === curve.label);
      return twin ? [{ ...twin, points: curve.points }] : [];
    }),
  );
</script>

<section class="card stack plots" aria-label="Errors">
  <div class="toolbar">
    {#if variables.length > 1}
      <Segmented
        label="Variable"
        options={Object.fromEntries(variables.map((name) => [name, symbolOf(name)]))}
        value={variable}
        onchange={(name) => (chosenVariable = name)}
      />
    {/if}
    {#if studies.length > 0}<Segmented
        label="Norm"
        options={NORM_NAMES}
        value={norm}
        onchange={(name) => (norm = name)}
      />{/if}
    {#each curves as { label, colour, dash }, k (k)}
      <span class="row key"><Swatch {colour} {dash} /><span class="clipped">{label}</span></span>
    {/each}
    {#if all.length > curves.length}<span class="hint">
        and {all.length - curves.length} more series in the table
      </span>{/if}
    {#if curves.some(({ points }) => points.some(({ isAtFloor }) => isAtFloor))}<span class="hint">
        ○ at the rounding floor
      </span>{/if}
  </div>
  <div class="panes">
    {#if curves.length === 0}
      <p class="muted">
        {running.length > 0
          ? 'The errors are plotted as they come.'
          : 'There are no errors to plot.'}
      </p>
    {:else}
      <ErrorPlot {curves} guides={slopeGuides(curves)} {xLabel} {yLabel} />
      {#if timed.length > 0}<ErrorPlot curves={timed} xLabel="seconds" {yLabel} />{/if}
    {/if}
  </div>
</section>
<div class="stack cards">
  {#each shown as table (table.id)}<TableCard
      {table}
      {variable}
      isRunning={running.includes(table.id)}
    />{/each}
</div>

<style>
  .plots {
    flex: 1;
    min-height: 0;
    padding: 8px 8px 4px 0;
  }
  .toolbar {
    gap: 4px 12px;
    min-height: 28px;
    padding-left: 10px;
  }
  .key {
    gap: 6px;
    max-width: 420px;
  }
  .panes {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  p {
    margin: auto;
  }
  .cards {
    max-height: 44%;
    overflow-y: auto;
  }
  .cards > :global(:only-child) {
    flex: 0 1 auto;
  }
</style>
