<script lang="ts">
  import { variablesOf } from '../../core/equations/catalogue.ts';
  import { differences } from '../../core/lists.ts';
  import { centresOf } from '../../core/mesh/quality.ts';
  import FaceStrip from '../charts/FaceStrip.svelte';
  import Plot from '../charts/Plot.svelte';
  import { Viewport } from '../charts/viewport.svelte.ts';
  import { variableTitle } from '../words.ts';
  import { draft } from './draft.svelte.ts';
  import { initialCurve } from './initial-curve.ts';
  import Sidebar from './Sidebar.svelte';

  const viewport = new Viewport(() => draft.model.domain);
  const { faces, model } = $derived(draft);
</script>

<h1 class="unseen">Design</h1>
<Sidebar />
<div class="plots card">
  <Plot
    {viewport}
    label="Initial state"
    yLabel={variableTitle(variablesOf(model.problem.equation.type)[0])}
    series={[{ ...initialCurve(model, viewport.range), colour: '--text' }]}
  />
  <Plot
    {viewport}
    label="Cell widths"
    yLabel="cell width"
    series={[{ x: centresOf(faces), y: differences(faces), colour: '--accent' }]}
    log
    hasXAxis
  />
  <FaceStrip {viewport} {faces} label="Faces" caption="faces" colour="--accent" height={28} />
  {#if draft.error}<p class="error" role="alert">{draft.error.message}</p>{/if}
</div>

<style>
  .plots {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    margin: 12px;
    padding: 8px;
  }
</style>
