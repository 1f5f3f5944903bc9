<script lang="ts">
  import { differences, extent } from '../../../core/base/lists.ts';
  import { cellAt } from '../../../core/mesh/quality.ts';
  import type { Domain } from '../../../core/mesh/spec.ts';
  import { cellSeries } from '../../charts/mesh-series.ts';
  import { draft, heldInGestures } from '../draft.svelte.ts';
  import { isLive, type Live } from '../live.svelte.ts';
  import { editor } from './editor.svelte.ts';
  import FaceStrip from '../../charts/FaceStrip.svelte';
  import Plot from '../../charts/Plot.svelte';
  import Brush from './Brush.svelte';
  import EditorToolbar from './EditorToolbar.svelte';
  import ErrorStrip from './ErrorStrip.svelte';
  import FaceGrips from './FaceGrips.svelte';
  import Handles from './Handles.svelte';
  import ToolOptions from './ToolOptions.svelte';

  let { live }: { live: Live } = $props();
  const { viewport } = editor;
  const { faces } = $derived(draft);
  const widths = $derived(differences(faces));

  // The axis leaves room to drag into, most of it below, and holds still during a gesture.
  const yRange = $derived.by(
    heldInGestures((): Domain => {
      const [from, to] = viewport.range;
      const { min, max } = extent(widths.subarray(cellAt(faces, from), cellAt(faces, to) + 1));
      return [min / 6, max * 3];
    }),
  );
</script>

<section class="card" class:live={isLive.value} aria-label="Mesh editor">
  <header class="stack"><EditorToolbar /><ToolOptions /></header>
  <Plot
    {viewport}
    label="Cell widths"
    yLabel="cell width"
    series={[cellSeries(faces, widths, { colour: '--accent', dots: true })]}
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
  {#if isLive.value}<ErrorStrip solution={live.solution} />{/if}
  <FaceStrip
    {viewport}
    {faces}
    label="Faces"
    caption="faces"
    colour="--accent"
    height={editor.tool === 'faces' ? 52 : 26}
  >
    {#snippet children(x)}
      {#if editor.tool === 'faces'}<FaceGrips {x} />{/if}
    {/snippet}
  </FaceStrip>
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
  header {
    gap: 6px;
    padding: 8px 16px 0 12px;
  }
</style>
