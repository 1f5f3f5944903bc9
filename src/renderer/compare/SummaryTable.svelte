<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import X from '@lucide/svelte/icons/x';
  import { distinct } from '../../core/base/lists.ts';
  import { grouped } from '../../core/base/phrases.ts';
  import { duration, scientific } from '../../core/base/words.ts';
  import { symbolOf } from '../../core/equations/catalogue.ts';
  import { runLabel } from '../../core/mesh/titles.ts';
  import type { RunDetail } from '../../workspace/store/records.ts';
  import { cellsFigure } from '../controls/cells-in-use.ts';
  import { explained, NORM_MEANINGS } from '../controls/meanings.ts';
  import { copyTable } from '../exports/clipboard.ts';
  import { comparedIds } from '../state/navigation.ts';
  import { runColour } from '../state/theme.svelte.ts';
  import type { Comparison } from './comparison.svelte.ts';
  import { errorsShown } from './errors-shown.ts';
  import { whatDiffers } from './what-differs.ts';
  import IconButton from '../controls/IconButton.svelte';
  import RunStatus from '../controls/RunStatus.svelte';
  import Swatch from '../controls/Swatch.svelte';

  interface Column {
    title: string;
    meaning: string;
    /** For each run. */
    values: (number | undefined)[];
    text: (value: number, run: RunDetail) => string;
  }

  let { comparison }: { comparison: Comparison } = $props();
  const { runs } = $derived(comparison);
  const differences = $derived(whatDiffers(runs));
  const namesDiffer = $derived(distinct(runs.map(({ name }) => name)).length > 1);

  function drift({ diagnostics }: RunDetail): number | undefined {
    return (
      diagnostics &&
      Math.max(...Object.values(diagnostics.conservation).map(({ relativeDrift }) => relativeDrift))
    );
  }

  const columns = $derived.by((): Column[] => {
    const { variable, when, norms } = errorsShown(comparison);
    const titles = { l1: `L1 error in ${symbolOf(variable)} ${when}`, l2: 'L2', linf: 'Max' };
    const mostCells = {
      title: 'Most',
      meaning: 'The largest number of cells that the mesh had at any step.',
      values: runs.map(({ maxCells }) => maxCells),
      text: grouped,
    };
    return [
      {
        title: 'Cells',
        meaning: 'The number of cells; of an adaptive mesh, its mean over all steps.',
        values: runs.map(({ meanCells }) => meanCells),
        text: (_, run) => cellsFigure(run),
      },
      ...(runs.some(({ levels }) => levels !== undefined) ? [mostCells] : []),
      {
        title: 'Steps',
        meaning: 'The number of time steps, whose length the narrowest cells decide.',
        values: runs.map(({ steps }) => steps),
        text: grouped,
      },
      {
        title: 'Time',
        meaning: 'The time spent on stepping alone, without setting up and storing.',
        values: runs.map(({ solveSeconds }) => solveSeconds || undefined),
        text: duration,
      },
      ...(['l1', 'l2', 'linf'] as const).map((norm) => ({
        title: titles[norm],
        meaning: NORM_MEANINGS[norm],
        values: norms.map((one) => one?.[norm]),
        text: (error: number) => scientific(error),
      })),
      {
        title: 'Conservation',
        meaning:
          'The largest relative change of a conserved total, beyond what crossed the boundaries.',
        values: runs.map(drift),
        text: (share) => scientific(share, 0),
      },
    ];
  });

  function copy(): Promise<void> {
    const titles = columns.map(({ title }) => (title === 'Time' ? 'Seconds' : title));
    return copyTable([
      ['Run', 'Name', 'Status', ...titles, 'What differs'],
      ...runs.map((run, k) => [
        runLabel(run),
        run.name,
        run.status,
        ...columns.map(({ values }) => values[k]),
        differences[k],
      ]),
    ]);
  }
</script>

<table class:dense={runs.length > 3}>
  <thead>
    <tr>
      <th>Run</th>
      <th>Status</th>
      {#each columns as { title, meaning }, j (j)}
        <th class="number explained" {...explained(meaning)}>{title}</th>
      {/each}
      <th class="differs clipped">What differs</th>
      <td class="end"><IconButton icon={Copy} label="Copy the table" onclick={copy} /></td>
    </tr>
  </thead>
  <tbody>
    {#each runs as run, k (run.id)}
      <tr>
        <th scope="row" title={run.name}>
          <span class="row">
            <Swatch colour={runColour(run.id)} />{runLabel(run)}
            {#if namesDiffer}<span class="name muted clipped">{run.name}</span>{/if}
          </span>
        </th>
        <td><RunStatus {run} /></td>
        {#each columns as { values, text }, j (j)}
          {@const value = values[k]}
          <td class="number">{value === undefined ? '–' : text(value, run)}</td>
        {/each}
        <td class="differs muted clipped" title={differences[k]}>{differences[k]}</td>
        <td class="end">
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

<style>
  th,
  td {
    padding-inline: clamp(5px, 0.6vw, 10px);
  }
  tr > :first-child {
    padding-left: 10px;
  }
  .dense :is(th, td) {
    padding-block: 1px;
  }
  .dense :global(button) {
    height: 20px;
    vertical-align: top;
  }
  .name {
    max-width: 9vw;
    font-weight: 400;
  }
  .differs {
    width: 30%;
    max-width: 0;
  }
  .end {
    width: 32px;
    padding: 0;
  }
</style>
