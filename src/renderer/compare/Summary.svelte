<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { grouped } from '../../core/base/phrases.ts';
  import { duration, scientific } from '../../core/base/words.ts';
  import { problemKey } from '../../core/case/differences.ts';
  import { symbolOf } from '../../core/equations/catalogue.ts';
  import { runLabel } from '../../core/mesh/titles.ts';
  import type { RunDetail } from '../../workspace/store/records.ts';
  import { comparedIds } from '../state/navigation.ts';
  import { notices } from '../state/notices.svelte.ts';
  import { runs as allRuns } from '../state/runs.svelte.ts';
  import { styleOf, type Comparison } from './comparison.svelte.ts';
  import { conclusion } from './conclusion.ts';
  import { whatDiffers } from './what-differs.ts';
  import IconButton from '../controls/IconButton.svelte';
  import RunStatus from '../controls/RunStatus.svelte';
  import Swatch from '../controls/Swatch.svelte';
  import DataChoice from './DataChoice.svelte';

  let { comparison }: { comparison: Comparison } = $props();
  const { variable, data } = $derived(comparison);
  const runs = $derived(
    comparison.runs.map((run) =>
      data ? { ...run, errors: data.misfits[run.id]?.errors, reference: undefined } : run,
    ),
  );

  const differences = $derived(whatDiffers(runs));
  const unmeasured = $derived(
    runs.filter(({ status, errors }) => status === 'done' && !errors && !data),
  );
  const finer = $derived(
    [...allRuns.underWay.values()].find(({ run }) => run.role === 'reference')?.run,
  );
  const isMeasuring = $derived(
    unmeasured.some(({ id }) => allRuns.measuring.has(id)) &&
      !runs.some(({ id }) => allRuns.underWay.has(id)),
  );
  const isEstimate = $derived(runs.some(({ reference }) => reference?.kind === 'finer-run'));

  function drift({ diagnostics }: RunDetail): number | undefined {
    return (
      diagnostics &&
      Math.max(...Object.values(diagnostics.conservation).map(({ relativeDrift }) => relativeDrift))
    );
  }

  async function measure(): Promise<void> {
    const ids = unmeasured
      .filter((run) => problemKey(run) === problemKey(unmeasured[0]))
      .map(({ id }) => id);
    const measured = await allRuns.measure(ids, 'always');
    if (!measured[0].errors)
      notices.show({ text: 'The finer run was too large, or did not finish.' });
  }
</script>

<section class="card" aria-label="Summary">
  <header class="row">
    <p role="status">
      {isMeasuring
        ? 'Making a finer run, to measure the errors against…'
        : conclusion(runs, variable, data?.name)}
    </p>
    {#if unmeasured.length > 0 && finer}
      <RunStatus run={finer} />
    {:else if unmeasured.some(({ id }) => !allRuns.measuring.has(id))}
      <button onclick={() => notices.reporting(measure)}>Make a finer run</button>
    {/if}
    <span class="spacer"></span>
    {#if isEstimate}<span class="hint">Errors are estimates, against a finer run.</span>{/if}
    <DataChoice {comparison} />
  </header>
  {#each runs as run (run.id)}
    {#if run.failure}<p class="error">{runLabel(run)}: {run.failure.message}</p>{/if}
  {/each}
  <table>
    <thead>
      <tr>
        <th>Run</th>
        <th>Status</th>
        <th class="number">Cells</th>
        <th class="number">Steps</th>
        <th class="number">Time</th>
        <th class="number">L1 error in {symbolOf(variable)}</th>
        <th class="number">L2</th>
        <th class="number">Max</th>
        <th
          class="number"
          title="The largest relative change of a conserved total, beyond what crossed the boundaries"
        >
          Conservation
        </th>
        <th>What differs</th>
        <th><span class="unseen">Remove</span></th>
      </tr>
    </thead>
    <tbody>
      {#each runs as run, k (run.id)}
        {@const norms = run.errors?.[variable]}
        <tr>
          <th scope="row" title={run.name}>
            <span class="row"><Swatch {...styleOf(run, runs)} />{runLabel(run)}</span>
          </th>
          <td><RunStatus {run} /></td>
          <td class="number">{grouped(run.cells)}</td>
          <td class="number">{grouped(run.steps)}</td>
          <td class="number">{run.solveSeconds ? duration(run.solveSeconds) : '–'}</td>
          <td class="number">{scientific(norms?.l1)}</td>
          <td class="number">{scientific(norms?.l2)}</td>
          <td class="number">{scientific(norms?.linf)}</td>
          <td class="number">{scientific(drift(run), 0)}</td>
          <td class="differs muted clipped" title={differences[k]}>{differences[k]}</td>
          <td class="remove">
            <IconButton
              icon={X}
              label="Take {runLabel(run)} out of the comparison"
              onclick={() =>
                (comparedIds.value = runs.map(({ id }) => id).filter((id) => id !== run.id))}
            />
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</section>

<style>
  section {
    flex: none;
    overflow-x: auto;
  }
  header {
    min-height: 36px;
    padding: 4px 10px 0;
  }
  header p {
    font-size: 14px;
    font-weight: 600;
  }
  .error {
    padding: 0 10px;
  }
  .differs {
    width: 36%;
    max-width: 0;
  }
  .remove {
    width: 32px;
    padding: 0;
  }
</style>
