<script lang="ts">
  import ChartLine from '@lucide/svelte/icons/chart-line';
  import Download from '@lucide/svelte/icons/download';
  import Plus from '@lucide/svelte/icons/plus';
  import { capitalised, figure } from '../../core/base/words.ts';
  import { variableTitle } from '../../core/equations/catalogue.ts';
  import { tickDigits } from '../../core/figure/axes.ts';
  import { columnsFor, MAX_COMPARED } from '../../core/figure/figure.ts';
  import type { View } from '../../workspace/exports/request.ts';
  import { currentView } from '../state/navigation.ts';
  import { Comparison, display, exporting } from './comparison.svelte.ts';
  import ZoomControls from '../charts/ZoomControls.svelte';
  import Empty from '../controls/Empty.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import ExportDialog from '../exports/ExportDialog.svelte';
  import AddRunDialog from './AddRunDialog.svelte';
  import SolutionPanes from './SolutionPanes.svelte';
  import SpaceTimePanes from './SpaceTimePanes.svelte';
  import Summary from './Summary.svelte';
  import TimeSlider from './TimeSlider.svelte';

  const LAYOUTS = { beside: 'Side by side', overlaid: 'Overlaid', 'space-time': 'x–t diagram' };

  const comparison = new Comparison();
  const { viewport } = comparison;
  let isAdding = $state(false);
  const { runs } = $derived(comparison);
  const { layout, showsError } = $derived(display.value);
  const title = $derived(
    runs
      .map(({ name }) => name)
      .filter((name, k, all) => all.indexOf(name) === k)
      .join(' · '),
  );
  const columns = $derived(layout === 'overlaid' ? 1 : columnsFor(runs.length));
  const isBusy = $derived(
    [comparison.details, comparison.frames, comparison.references, comparison.ownData].some(
      ({ isStale }) => isStale,
    ),
  );

  function inView(): View {
    const { variable, time } = comparison;
    const range = viewport.range;
    return { variable, layout, showsError, range, time: time < Infinity ? time : undefined };
  }
</script>

<div class="view stack" aria-busy={isBusy}>
  {#if comparison.error}<p class="error" role="alert">{comparison.error.message}</p>{/if}
  {#if runs.length > 0}
    <header class="row">
      <h1 class="clipped">{title}</h1>
      <button
        class="quiet"
        disabled={runs.length >= MAX_COMPARED}
        onclick={() => (isAdding = true)}
      >
        <Plus />Add run
      </button>
      <button class="quiet" onclick={() => (exporting.isOpen = true)}><Download />Export</button>
      <span class="spacer"></span>
      {#if viewport.cursor !== undefined}
        <span class="hint number cursor">
          x = {figure(viewport.cursor, tickDigits(viewport.range) + 1)}
        </span>
      {/if}
      <label class="row fixed">
        <input
          type="checkbox"
          checked={showsError}
          disabled={layout === 'space-time'}
          onchange={() => display.update({ showsError: !showsError })}
        />Error plot
      </label>
      <select
        class="fixed"
        aria-label="Variable"
        value={comparison.variable}
        onchange={(event) => display.update({ variable: event.currentTarget.value })}
      >
        {#each comparison.variables as name (name)}
          <option value={name}>{name === 'u' ? name : capitalised(variableTitle(name))}</option>
        {/each}
      </select>
      <Segmented
        label="Layout"
        options={LAYOUTS}
        value={layout}
        onchange={(layout) => display.update({ layout })}
      />
    </header>
    <div
      class="panes"
      class:with-errors={showsError && layout === 'beside'}
      style:grid-template-columns="repeat({columns}, 1fr)"
    >
      {#if layout === 'space-time'}<SpaceTimePanes {comparison} />{:else}<SolutionPanes
          {comparison}
        />{/if}
    </div>
    <div class="row controls"><TimeSlider {comparison} /><ZoomControls {viewport} /></div>
    <Summary {comparison} />
  {:else if !comparison.details.isStale}
    <h1 class="unseen">Compare</h1>
    <Empty
      icon={ChartLine}
      title="Nothing to compare yet"
      text="Run a mesh beside a uniform one in Design, or choose up to six stored runs."
    >
      <button class="primary" onclick={() => (currentView.value = 'design')}>Go to Design</button>
      <button onclick={() => (isAdding = true)}>Add run</button>
    </Empty>
  {/if}
</div>

{#if exporting.isOpen && runs.length > 0}
  <ExportDialog
    {runs}
    view={inView()}
    dataset={comparison.data?.id}
    onclose={() => (exporting.isOpen = false)}
  />
{/if}
{#if isAdding}<AddRunDialog
    compared={runs.map(({ id }) => id)}
    onclose={() => (isAdding = false)}
  />{/if}

<style>
  .view {
    flex: 1;
    padding: 10px 12px 12px;
  }
  header {
    gap: 12px;
  }
  h1 {
    font-size: 15px;
  }
  .fixed,
  .cursor {
    flex: none;
    gap: 6px;
  }
  .panes {
    display: grid;
    flex: 1;
    grid-auto-rows: minmax(170px, 1fr);
    gap: 8px;
    min-height: 0;
    overflow-y: auto;
  }
  .with-errors {
    grid-auto-rows: minmax(260px, 1fr);
  }
  .controls {
    gap: 24px;
  }
</style>
