<script lang="ts">
  import { differences, extent } from '../../../core/base/lists.ts';
  import { counted } from '../../../core/base/words.ts';
  import { axisTitle } from '../../../core/case/axis-titles.ts';
  import { CELL_WIDTH } from '../../../core/equations/catalogue.ts';
  import { cellAt } from '../../../core/mesh/quality.ts';
  import type { Domain } from '../../../core/mesh/spec.ts';
  import { cellSeries, widthSeries } from '../../charts/mesh-series.ts';
  import { draft, heldInGestures } from '../draft.svelte.ts';
  import { isLive, type Live } from '../live.svelte.ts';
  import { editor } from './editor.svelte.ts';
  import FaceStrip from '../../charts/FaceStrip.svelte';
  import Plot from '../../charts/Plot.svelte';
  import TimeSlider from '../../charts/TimeSlider.svelte';
  import Freeze from '../Freeze.svelte';
  import Brush from './Brush.svelte';
  import EditorToolbar from './EditorToolbar.svelte';
  import ErrorStrip from './ErrorStrip.svelte';
  import FaceGrips from './FaceGrips.svelte';
  import Handles from './Handles.svelte';
  import ToolOptions from './ToolOptions.svelte';

  const ADAPTED_STYLE = { colour: '--run-2', width: 1.25 } as const;

  let { live }: { live: Live } = $props();
  const { viewport } = editor;
  const { faces } = $derived(draft);
  const widths = $derived(differences(faces));
  /** What the drawn mesh has become at the chosen time, where it is the base of a live run. */
  const adapted = $derived(draft.case.adapt && live.solution?.moments && live.moment);
  const isAdaptingLive = $derived(isLive.value && !!draft.case.adapt);
  const series = $derived([
    cellSeries(faces, widths, { colour: '--accent', dots: true }),
    ...(adapted ? [widthSeries(adapted.faces, ADAPTED_STYLE)] : []),
  ]);

  // The axis leaves room to drag into, most of it below, and holds still during a gesture.
  const yRange = $derived.by(
    heldInGestures((): Domain => {
      const [from, to] = viewport.range;
      const { min, max } = extent(widths.subarray(cellAt(faces, from), cellAt(faces, to) + 1));
      return [min / Math.max(6, isAdaptingLive ? 2 * draft.refinement : 1), max * 3];
    }),
  );
</script>

<section
  class="card"
  class:live={isLive.value}
  class:adapting={isAdaptingLive}
  aria-label="Mesh editor"
>
  <header class="stack"><EditorToolbar /><ToolOptions /></header>
  <Plot
    {viewport}
    label="Cell widths"
    yLabel={axisTitle(CELL_WIDTH, viewport.cases)}
    measured={CELL_WIDTH}
    {series}
    {yRange}
    log
    hasXAxis={!isLive.value}
  >
    {#snippet children({ x, y })}
      {#if editor.tool === 'handles'}<Handles {x} {y} />{:else if editor.tool !== 'faces'}<Brush
          {x}
          {y}
        />{/if}
    {/snippet}
  </Plot>
  {#if isLive.value}<ErrorStrip
      solution={live.moment?.time === live.solution?.time ? live.solution : undefined}
    />{/if}
  <FaceStrip
    {viewport}
    {faces}
    label="Faces"
    caption={draft.case.adapt ? 'base' : 'faces'}
    colour="--accent"
    height={editor.tool === 'faces' ? 52 : isAdaptingLive ? 12 : 26}
  >
    {#snippet children(x)}
      {#if editor.tool === 'faces'}<FaceGrips {x} />{/if}
    {/snippet}
  </FaceStrip>
  {#if isAdaptingLive}
    <FaceStrip
      {viewport}
      faces={adapted?.faces ?? faces}
      label="Adapted faces"
      caption="adapted"
      colour={ADAPTED_STYLE.colour}
      height={12}
    />
    <footer class="row">
      {#if adapted}
        <TimeSlider times={live.times} bind:time={live.time} cases={viewport.cases} />
        <span class="hint number">{counted(adapted.faces.length - 1, 'cell')}</span>
        <Freeze source={draft.case} moment={adapted} />
      {/if}
    </footer>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex: 6;
    flex-direction: column;
    min-height: 0;
    padding-bottom: 8px;
  }
  .live {
    flex: 7;
  }
  .adapting {
    flex: 8;
  }
  footer {
    flex: none;
    height: 28px;
    margin: 0 8px -4px;
  }
  footer span {
    min-width: 64px;
  }
  header {
    gap: 6px;
    padding: 8px 16px 0 12px;
  }
</style>
