<script lang="ts">
  import type { Axis } from '../../core/figure/axes.ts';
  import { follow, pixelOf } from '../charts/drag.ts';
  import { lab } from './lab.svelte.ts';
  import { withKnotAt, withTargetAt } from './stencil-edits.ts';

  /** The data and the result over the plot, and the grips that move the knots and the target. */
  let { x, y, onhold }: { x: Axis; y: Axis; onhold: (isHeld: boolean) => void } = $props();

  const STEPS: Record<string, number> = { ArrowLeft: -0.02, ArrowRight: 0.02 };

  const { positions, values, target, valueAt } = $derived(lab.inspection);
  const isAverages = $derived(positions.length > values.length);
  const grips = $derived([
    ...positions.map((place, index) => ({
      place,
      label: `${isAverages ? 'Face' : 'Node'} ${index + 1}`,
      moveTo: (c: number) => lab.change(withKnotAt(lab.experiment, index, c)),
    })),
    {
      place: target,
      label: 'Target',
      moveTo: (c: number) => lab.change(withTargetAt(lab.experiment, c)),
    },
  ]);
  const inUnits = (place: number): number => (place - lab.experiment.origin) / lab.experiment.h;

  function grab(event: PointerEvent, { place, moveTo }: (typeof grips)[number]): void {
    const offset = x.pixel(place) - pixelOf(event)[0];
    onhold(true);
    follow(event, {
      move: (pixel) => moveTo(inUnits(x.value(pixel + offset))),
      end: () => onhold(false),
    });
  }

  function nudge(event: KeyboardEvent, { place, moveTo }: (typeof grips)[number]): void {
    if (!Object.hasOwn(STEPS, event.key)) return;
    event.preventDefault();
    moveTo(inUnits(place) + STEPS[event.key] * (event.shiftKey ? 5 : 1));
  }
</script>

<svg aria-hidden="true" style:clip-path="inset(0 0 0 {x.start}px)">
  {#each positions as place, j (j)}<path
      class="knot"
      d="M{x.pixel(place)} {y.start}V{y.end}"
    />{/each}
  {#each values as value, j (j)}
    {#if isAverages}<path
        class="average"
        d="M{x.pixel(positions[j])} {y.pixel(value)}H{x.pixel(positions[j + 1])}"
      />
    {:else}<circle class="value" cx={x.pixel(positions[j])} cy={y.pixel(value)} r="4" />{/if}
  {/each}
  <path class="target" d="M{x.pixel(target)} {y.start}V{y.end}" />
  <circle class="result" cx={x.pixel(target)} cy={y.pixel(valueAt(target))} r="5" />
</svg>
{#each grips as grip, k (k)}
  {@const isTarget = k === positions.length}
  <button
    class:isTarget
    aria-label={grip.label}
    title="{grip.label}: drag it, or use the arrow keys"
    disabled={!!lab.error}
    style:visibility={x.pixel(grip.place) < x.start || x.pixel(grip.place) > x.end
      ? 'hidden'
      : undefined}
    style:translate="{x.pixel(grip.place)}px {isTarget ? y.end + 12 : y.start - 12}px"
    onpointerdown={(event) => grab(event, grip)}
    onkeydown={(event) => nudge(event, grip)}
  ></button>
{/each}

<style>
  .knot {
    stroke: var(--border);
  }
  .average {
    stroke: var(--muted);
    stroke-width: 2.5;
  }
  .value {
    fill: var(--muted);
  }
  .target {
    stroke: var(--accent);
    stroke-dasharray: 4 3;
  }
  .result {
    fill: var(--accent);
    stroke: var(--surface);
    stroke-width: 2;
  }
  button,
  button:hover:enabled {
    position: absolute;
    top: -12px;
    left: -7px;
    width: 14px;
    height: 24px;
    padding: 0;
    border: 2px solid var(--accent);
    border-radius: 7px;
    cursor: ew-resize;
  }
  button.isTarget,
  button.isTarget:hover:enabled {
    background: var(--accent);
    outline-offset: 2px;
  }
</style>
