<script lang="ts">
  import { ORDERS, type Flux, type Scheme } from '../../../core/case/schema.ts';
  import { EQUATIONS } from '../../../core/equations/catalogue.ts';
  import { draft } from '../draft.svelte.ts';
  import Choice from '../fields/Choice.svelte';
  import Toggle from '../fields/Toggle.svelte';

  const WEIGHTS: Record<Scheme['weights'], [title: string, hint: string]> = {
    efficient: [
      'Efficient',
      'The paper’s weights, with smoothness indicators that stay cheap at any order.',
    ],
    'efficient-optimal': [
      'Efficient, optimal',
      'The same indicators with the classical linear weights; calmer at high orders and on abrupt meshes.',
    ],
    cweno: ['CWENO', 'The paper’s blend, with Jiang and Shu’s indicators.'],
    js: ['Jiang–Shu', 'The classical weights.'],
    z: ['WENO-Z', 'The classical weights, sharpened by a global indicator.'],
    linear: ['Linear', 'The full polynomial alone, which oscillates at jumps.'],
  };
  const FLUXES: Record<Flux, string> = {
    upwind: 'Upwind',
    llf: 'Local Lax–Friedrichs',
    'global-lf': 'Global Lax–Friedrichs',
    hll: 'HLL',
    hllc: 'HLLC',
  };

  const { fluxes, conserved } = $derived(EQUATIONS[draft.problem.equation.type]);
</script>

<Choice
  label="Weights"
  field="scheme.weights"
  options={Object.entries(WEIGHTS).map(([name, [title]]) => [name, title])}
/>
<p class="hint">{WEIGHTS[draft.case.scheme.weights][1]}</p>
<Choice
  label="Order"
  field="scheme.order"
  options={ORDERS.map((order) => [order, String(order)])}
/>
<Choice label="Flux" field="scheme.flux" options={fluxes.map((flux) => [flux, FLUXES[flux]])} />
{#if conserved.length > 1}
  <Choice
    label="Variables"
    field="scheme.variables"
    options={[
      ['characteristic', 'Characteristic'],
      ['conserved', 'Conserved'],
    ]}
  />
  <Toggle label="Positivity limiter" field="scheme.positivity" />
{/if}
