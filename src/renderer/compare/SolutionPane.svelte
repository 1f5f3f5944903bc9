<script lang="ts">
  import { counted, figure } from '../../core/base/words.ts';
  import { symbolOf, variableTitle } from '../../core/equations/catalogue.ts';
  import { cellAt } from '../../core/mesh/quality.ts';
  import type { Domain } from '../../core/mesh/spec.ts';
  import { runLabel } from '../../core/mesh/titles.ts';
  import type { Comparison, Shown } from './comparison.svelte.ts';
  import { errorCurves, solutionCurves, referenceCurves } from './curves.ts';
  import FaceStrip from '../charts/FaceStrip.svelte';
  import Plot from '../charts/Plot.svelte';
  import Swatch from '../controls/Swatch.svelte';

  /** One or more runs in one plot, with their meshes and errors under it. */
  interface Props {
    comparison: Comparison;
    shown: Shown[];
    yRange: Domain;
    /** Without it, no errors are plotted. */
    errorRange?: Domain;
  }

  let { comparison, shown, yRange, errorRange }: Props = $props();
  const { viewport, variable } = $derived(comparison);
  const title = $derived(shown.map(({ run }) => runLabel(run)).join(', '));
  const references = $derived(
    referenceCurves(comparison, shown).filter(
      ({ title }, k, all) => all.findIndex((other) => other.title === title) === k,
    ),
  );
  const timesDiffer = $derived(
    comparison.shown.some(({ time }) => Math.abs(time - shown[0].time) > 1e-12 * time),
  );

  function note({ faces, fields, time }: Shown): string {
    const { cursor } = viewport;
    const cells = faces.length - 1;
    if (!(variable in fields)) return `has no ${variableTitle(variable)}`;
    if (cursor !== undefined && cursor >= faces[0] && cursor <= faces[cells])
      return `${symbolOf(variable)} = ${figure(fields[variable][cellAt(faces, cursor)], 5)}`;
    return timesDiffer ? `at t = ${figure(time, 4)}` : counted(cells, 'cell');
  }
</script>

<section class="pane card" aria-label={title} data-time={shown[0].time}>
  <header class="row">
    {#each shown as one (one.run.id)}
      <span class="row entry">
        <Swatch {...one.style} />
        <h2>{runLabel(one.run)}</h2>
        <span class="hint clipped">{note(one)}</span>
      </span>
    {/each}
    <span class="spacer"></span>
    {#each references as { title, colour, width, isScatter } (title)}
      <span class="row hint reference">
        <Swatch {colour} {width} {isScatter} /><span class="clipped">{title}</span>
      </span>
    {/each}
  </header>
  <div class="solution">
    <Plot
      {viewport}
      label="Solution of {title}"
      yLabel={variableTitle(variable)}
      series={solutionCurves(comparison, shown)}
      {yRange}
      hasXAxis={!errorRange}
    />
  </div>
  {#each shown as { run, faces, style } (run.id)}
    <FaceStrip
      {viewport}
      {faces}
      label="Mesh of {runLabel(run)}"
      caption={shown.length > 1 ? `#${run.id}` : 'mesh'}
      colour={style.colour}
      height={shown.length > 3 ? 10 : 14}
    />
  {/each}
  {#if errorRange}
    <div class="errors">
      <Plot
        {viewport}
        label="Error of {title}"
        yLabel="|error|"
        series={errorCurves(comparison, shown)}
        yRange={errorRange}
        log
        hasXAxis
      />
    </div>
  {/if}
</section>

<style>
  .pane {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    padding-bottom: 4px;
  }
  header {
    gap: 14px;
    padding: 8px 16px 0;
  }
  .entry,
  .reference {
    gap: 6px;
    white-space: nowrap;
    font-variant-numeric: tabular-nums;
  }
  .reference {
    flex: none;
    max-width: 160px;
  }
  .solution,
  .errors {
    display: flex;
    min-height: 0;
  }
  .solution {
    flex: 3;
  }
  .errors {
    flex: 1 1 48px;
  }
</style>
