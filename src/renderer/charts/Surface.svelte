<script lang="ts">
  import type { Snippet } from 'svelte';
  import { axis, type Axis } from '../../core/figure/axes.ts';
  import { follow, pixelOf } from './drag.ts';
  import { MARGIN } from './margins.ts';
  import type { Viewport } from './viewport.svelte.ts';

  /** An area on the shared x axis: it zooms with the wheel, pans with a drag, and shows the cursor. */
  interface Props {
    viewport: Viewport;
    label: string;
    bottom?: number;
    children: Snippet<[{ x: Axis; width: number; height: number }]>;
  }

  let { viewport, label, bottom = 0, children }: Props = $props();
  let width = $state(0);
  let height = $state(0);
  const x = $derived(axis(viewport.range, MARGIN.left, width - MARGIN.right));
  const isInside = (pixel: number): boolean => pixel >= x.start && pixel <= x.end;

  function onwheel(event: WheelEvent): void {
    event.preventDefault();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY))
      viewport.pan(x.value(event.deltaX) - x.value(0));
    else viewport.zoom(Math.exp(event.deltaY / 400), x.value(pixelOf(event)[0]));
  }

  function onpointerdown(event: PointerEvent): void {
    const held = x.value(pixelOf(event)[0]);
    follow(event, { move: (pixel) => viewport.pan(held - x.value(pixel)) });
  }

  function onpointermove(event: PointerEvent): void {
    const [pixel] = pixelOf(event);
    viewport.cursor = isInside(pixel) ? x.value(pixel) : undefined;
  }
</script>

<div
  data-surface
  role="group"
  aria-label={label}
  class="surface"
  class:zoomed={viewport.isZoomed}
  bind:clientWidth={width}
  bind:clientHeight={height}
  {onwheel}
  {onpointerdown}
  {onpointermove}
  onpointerleave={() => (viewport.cursor = undefined)}
  ondblclick={() => viewport.reset()}
>
  {#if x.end > x.start && height > bottom}
    {@render children({ x, width, height })}
  {/if}
  {#if viewport.cursor !== undefined && isInside(x.pixel(viewport.cursor))}
    <div
      class="cursor"
      style:translate="{Math.round(x.pixel(viewport.cursor))}px"
      style:bottom="{bottom}px"
    ></div>
  {/if}
</div>

<style>
  .surface {
    position: relative;
    flex: 1;
    min-width: 0;
    min-height: 0;
    contain: strict;
    touch-action: none;
    user-select: none;
  }
  .zoomed {
    cursor: grab;
  }
  .surface > :global(:is(canvas, svg)) {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .cursor {
    position: absolute;
    top: 0;
    left: 0;
    width: 1px;
    background: var(--faint);
    pointer-events: none;
    will-change: translate;
  }
</style>
