<script lang="ts" module>
  import { EQUATIONS, symbolOf, variableTitle } from '../../core/equations/catalogue.ts';
  import { centresOf } from '../../core/mesh/quality.ts';
  import { call } from '../api/client.ts';
  import type { Series } from '../charts/line-chart.ts';
  import { Query } from '../state/query.svelte.ts';
  import { Remembered } from '../state/remembered.svelte.ts';
  import { runs } from '../state/runs.svelte.ts';
  import { runColour } from '../state/theme.svelte.ts';
  import { draft } from './draft.svelte.ts';
  import { editor } from './editor/editor.svelte.ts';
  import { initialCurve } from './initial-curve.ts';

  const isLive = new Remembered('design.live', false);
</script>

<script lang="ts">
  import Plot from '../charts/Plot.svelte';
  import ZoomControls from '../charts/ZoomControls.svelte';
  import Swatch from '../controls/Swatch.svelte';
  import LiveError from './LiveError.svelte';

  const INITIAL_STYLE = { colour: '--muted', width: 1.25 } as const;

  const { viewport } = editor;
  const problem = $derived(draft.model.problem);
  const variables = $derived(EQUATIONS[problem.equation.type].primitive);
  let index = $derived.by(() => (void variables, 0));
  const variable = $derived(variables[index]);

  const last = new Query(
    () => ({ problem, revision: runs.endings }),
    async ({ problem }) => ({ problem, run: await call('lastSolution', { problem }) }),
  );
  const live = new Query(
    () => (isLive.value && !draft.error ? { source: draft.case, problem } : undefined),
    async ({ source, problem }) => ({ problem, preview: await call('preview', { case: source }) }),
  );
  // An answer about another problem must not be drawn over this one.
  const preview = $derived(live.value?.problem === problem ? live.value.preview : undefined);
  const run = $derived(last.value?.problem === problem ? last.value.run : undefined);

  const solution = $derived.by((): (Series & { title: string }) | undefined => {
    if (preview?.status === 'done')
      return {
        title: 'Live solution',
        x: centresOf(preview.faces),
        y: preview.fields[variable],
        colour: '--accent',
        dots: true,
      };
    return (
      run && {
        title: `Last solution, #${run.id}`,
        x: centresOf(run.faces),
        y: run.fields[variable],
        colour: runColour(run.id),
      }
    );
  });
  const initial = $derived({
    ...INITIAL_STYLE,
    ...initialCurve(draft.model, index, viewport.range),
  });
  const series = $derived(solution ? [solution, initial] : [initial]);
</script>

<section class="card" aria-label="State" aria-busy={last.isStale || live.isStale}>
  <header class="toolbar">
    {#if variables.length > 1}
      <select aria-label="Variable" bind:value={index}>
        {#each variables as name, k (name)}<option value={k}>{symbolOf(name)}</option>{/each}
      </select>
    {/if}
    <span class="row hint"><Swatch {...INITIAL_STYLE} />Initial state</span>
    {#if solution}<span class="row hint">
        <Swatch colour={solution.colour} />{solution.title}
      </span>{/if}
    <span class="spacer"></span>
    <label class="row" title="Solve again whenever the case changes">
      <input type="checkbox" bind:checked={isLive.value} />Live
    </label>
    <ZoomControls {viewport} />
  </header>
  {#if isLive.value}<LiveError {preview} variable={variables[0]} isSolving={live.isStale} />{/if}
  <Plot {viewport} label="Initial state and solution" yLabel={variableTitle(variable)} {series} />
</section>

<style>
  section {
    display: flex;
    flex: 4;
    flex-direction: column;
    min-height: 0;
  }
  header {
    gap: 4px 14px;
    padding: 6px 10px 0 12px;
  }
  .row {
    gap: 6px;
  }
</style>
