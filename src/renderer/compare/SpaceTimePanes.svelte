<script lang="ts">
  import { extent } from '../../core/base/lists.ts';
  import { figure } from '../../core/base/words.ts';
  import { symbolOf, variablesOf } from '../../core/equations/catalogue.ts';
  import type { Axis } from '../../core/figure/axes.ts';
  import { COLOUR_BAR, colouredRow } from '../../core/figure/colour-map.ts';
  import type { SpaceTime } from '../../core/figure/runs.ts';
  import { runLabel } from '../../core/mesh/titles.ts';
  import { call } from '../api/client.ts';
  import { freshContext } from '../charts/canvas.ts';
  import { Query } from '../state/query.svelte.ts';
  import type { Comparison } from './comparison.svelte.ts';
  import FaceStrip from '../charts/FaceStrip.svelte';
  import Plot from '../charts/Plot.svelte';
  import Swatch from '../controls/Swatch.svelte';

  const COLUMNS = 900;

  let { comparison }: { comparison: Comparison } = $props();
  const { viewport } = $derived(comparison);

  const pictures = new Query(
    () => ({ runs: comparison.runs, variable: comparison.variable, range: viewport.range }),
    async ({ runs, variable, range: [from, to] }) => {
      const having = runs.filter(({ equation }) => variablesOf(equation).includes(variable));
      const byRun = await Promise.all(
        having.map(async ({ id }) => ({
          id,
          ...(await call('spaceTime', { id, variable, from, to, columns: COLUMNS })),
        })),
      );
      const bounds = byRun.flatMap(({ rows }) => rows.flatMap((row) => Object.values(extent(row))));
      return { byRun, from, to, ...extent(bounds) };
    },
  );
  const endTime = $derived(Math.max(...comparison.runs.map((run) => run.endTime)));

  /** Each snapshot fills the band of times that are nearest to it. */
  function paint(canvas: HTMLCanvasElement, { id }: { id: number }, x: Axis, y: Axis): void {
    const [context, ratio] = freshContext(canvas, x.end - x.start, y.start - y.end);
    const picture: SpaceTime | undefined = pictures.value?.byRun.find((other) => other.id === id);
    if (!pictures.value || !picture) return;
    const { from, to, min, max } = pictures.value;
    const { times, rows } = picture;
    const image = new OffscreenCanvas(COLUMNS, rows.length);
    rows.forEach((row, k) =>
      image
        .getContext('2d')
        ?.putImageData(new ImageData(colouredRow(row, min, max), COLUMNS), 0, k),
    );

    const edge = (k: number): number =>
      Math.round(
        ratio *
          (y.pixel((times[Math.max(k - 1, 0)] + times[Math.min(k, times.length - 1)]) / 2) - y.end),
      );
    const [left, width] = [
      ratio * (x.pixel(from) - x.start),
      ratio * (x.pixel(to) - x.pixel(from)),
    ];
    context.imageSmoothingEnabled = false;
    rows.forEach((_, k) =>
      context.drawImage(image, 0, k, COLUMNS, 1, left, edge(k + 1), width, edge(k) - edge(k + 1)),
    );
  }
</script>

{#each comparison.shown as { run, faces, style, time } (run.id)}
  <section class="pane card" aria-label={runLabel(run)} aria-busy={pictures.isStale}>
    <header class="row">
      <Swatch {...style} />
      <h2 class="clipped">{runLabel(run)}</h2>
      <span class="spacer"></span>
      {#if pictures.value}
        <span class="row hint legend">
          <span>{symbolOf(comparison.variable)}: {figure(pictures.value.min)}</span>
          <span class="bar" style:background={COLOUR_BAR}></span>
          {figure(pictures.value.max)}
        </span>
      {:else if pictures.error}
        <span class="error">{pictures.error.message}</span>
      {/if}
    </header>
    <Plot
      {viewport}
      label="x–t diagram of {runLabel(run)}"
      yLabel="time t"
      series={[]}
      yRange={[0, endTime]}
      hasXAxis
    >
      {#snippet children({ x, y })}
        <div
          class="picture"
          style:inset="{y.end}px auto auto {x.start}px"
          style:width="{x.end - x.start}px"
          style:height="{y.start - y.end}px"
        >
          <canvas {@attach (canvas) => paint(canvas, run, x, y)}></canvas>
          {#if time < endTime}<div class="now" style:top="{y.pixel(time) - y.end}px"></div>{/if}
        </div>
      {/snippet}
    </Plot>
    <FaceStrip
      {viewport}
      {faces}
      label="Mesh of {runLabel(run)}"
      caption="mesh"
      colour={style.colour}
      height={14}
    />
  </section>
{/each}

<style>
  .pane {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    padding-bottom: 6px;
  }
  header {
    gap: 6px;
    padding: 8px 16px 0;
  }
  .legend {
    flex: none;
    gap: 6px;
  }
  .bar {
    width: 72px;
    height: 8px;
    border-radius: 2px;
  }
  .picture,
  .now {
    position: absolute;
  }
  canvas {
    width: 100%;
    height: 100%;
  }
  .now {
    width: 100%;
    border-top: 1px dashed white;
  }
</style>
