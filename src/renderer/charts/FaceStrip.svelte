<script lang="ts">
  import type { Snippet } from 'svelte';
  import { cellAt } from '../../core/analysis/thinning.ts';
  import { countBelow, extent } from '../../core/lists.ts';
  import { inkOf, type Colour } from '../state/theme.svelte.ts';
  import type { Axis } from './axes.ts';
  import { freshContext } from './canvas.ts';
  import Surface from './Surface.svelte';
  import type { Viewport } from './viewport.svelte.ts';

  /** A mesh as one tick per face. Where ticks would merge, a darker shade means finer cells. */
  interface Props {
    viewport: Viewport;
    label: string;
    caption: string;
    faces: Float64Array;
    colour: Colour;
    height?: number;
    children?: Snippet<[Axis]>;
  }

  let { viewport, label, caption, faces, colour, height = 16, children: overlay }: Props = $props();

  function paint(canvas: HTMLCanvasElement, x: Axis, width: number): void {
    const [context, ratio] = freshContext(canvas, width, height);
    const [first, last] = [Math.round(x.start * ratio), Math.round(x.end * ratio)];
    const cellsPerColumn = Float64Array.from({ length: last - first }, (_, k) => {
      const [from, to] = [x.value((first + k) / ratio), x.value((first + k + 1) / ratio)];
      const [a, b] = [cellAt(faces, from), cellAt(faces, to)];
      return ((b - a + 1) * (to - from)) / (faces[b + 1] - faces[a]);
    });
    const densest = Math.max(1, extent(cellsPerColumn).max);
    context.fillStyle = inkOf(colour);
    const tick = (pixel: number, alpha: number): void => {
      context.globalAlpha = alpha;
      context.fillRect(pixel, 0, 1, canvas.height);
    };
    cellsPerColumn.forEach((cells, k) => {
      if (cells >= 1) return tick(first + k, 0.3 + 0.7 * Math.sqrt(cells / densest));
      const pixel = x.pixel(faces[countBelow(faces, x.value((first + k - 0.01) / ratio))]) * ratio;
      if (pixel < first + k + 0.99) tick(pixel - 0.5, 0.35 + 0.65 / Math.sqrt(densest));
    });
    if (faces[faces.length - 1] <= viewport.range[1]) tick(last - 1, 1);
  }
</script>

<div class="strip" style:height="{height}px">
  <Surface {viewport} {label}>
    {#snippet children({ x, width })}
      <canvas {@attach (canvas) => paint(canvas, x, width)}></canvas>
      <span class="hint" style:width="{x.start - 8}px" style:line-height="{height}px">
        {caption}
      </span>
      {@render overlay?.(x)}
    {/snippet}
  </Surface>
</div>

<style>
  .strip {
    display: flex;
    flex: none;
    margin: 2px 0;
  }
  span {
    position: absolute;
    font-size: 11px;
    text-align: right;
  }
</style>
