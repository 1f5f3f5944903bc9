<script lang="ts">
  import type { Snippet } from 'svelte';
  import { axis, logRangeAround, rangeAround, type Axis } from '../../core/figure/axes.ts';
  import { thinned } from '../../core/analysis/thinning.ts';
  import type { Domain } from '../../core/mesh/spec.ts';
  import type { Series } from './line-chart.ts';
  import { MARGIN } from './margins.ts';
  import type { Viewport } from './viewport.svelte.ts';
  import ChartCanvas from './ChartCanvas.svelte';
  import Surface from './Surface.svelte';

  interface Props {
    viewport: Viewport;
    label: string;
    yLabel: string;
    /** The first is drawn on top. */
    series: Series[];
    log?: boolean;
    /** By default, what is in sight. */
    yRange?: Domain;
    hasXAxis?: boolean;
    /** What lies over the lines, placed by their axes. */
    children?: Snippet<[{ x: Axis; y: Axis }]>;
  }

  let {
    viewport,
    label,
    yLabel,
    series,
    log = false,
    yRange,
    hasXAxis = false,
    children: overlay,
  }: Props = $props();
  const bottom = $derived(hasXAxis ? MARGIN.bottomWithAxis : MARGIN.bottom);
</script>

<Surface {viewport} {label} {bottom}>
  {#snippet children({ x, width, height })}
    {@const columns = x.end - x.start}
    {@const lines = series.map((line) => ({
      ...line,
      points: thinned(line.x, line.y, viewport.range, columns),
    }))}
    {@const shown =
      yRange ??
      (log ? logRangeAround : rangeAround)(lines.flatMap(({ points }) => points.map(({ y }) => y)))}
    <ChartCanvas
      drawing={{
        lines,
        xRange: viewport.range,
        yRange: shown,
        yLabel,
        log,
        hasXAxis,
        width,
        height,
      }}
    />
    {@render overlay?.({ x, y: axis(shown, height - bottom, MARGIN.top, log) })}
  {/snippet}
</Surface>
