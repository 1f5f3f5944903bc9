<script lang="ts">
  import { EQUATIONS } from '../../../core/equations/catalogue.ts';
  import { fluxesFor, NUMERICAL_FLUXES } from '../../../core/scheme/fluxes.ts';
  import { ORDERS, type Scheme } from '../../../core/scheme/options.ts';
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
    linear: [
      'Linear',
      'The full polynomial alone, which oscillates at jumps unless a limiter acts.',
    ],
  };

  const AUTOMATIC: string = 'automatic';

  const { weights } = $derived(draft.case.scheme);
  const { type } = $derived(draft.problem.equation);
</script>

<Choice
  label="Weights"
  field="scheme.weights"
  value={weights ?? AUTOMATIC}
  options={[
    [AUTOMATIC, `Auto: ${WEIGHTS[draft.defaultWeights][0]}`],
    ...Object.entries(WEIGHTS).map(([name, [title]]) => [name, title] as const),
  ]}
  onchange={(name) => draft.set('scheme.weights', name === AUTOMATIC ? undefined : name)}
/>
<p class="hint">{WEIGHTS[weights ?? draft.defaultWeights][1]}</p>
<Choice
  label="Order"
  field="scheme.order"
  options={ORDERS.map((order) => [order, String(order)])}
/>
<Choice
  label="Flux"
  field="scheme.flux"
  options={fluxesFor(type).map((flux) => [flux, NUMERICAL_FLUXES[flux].title])}
/>
{#if EQUATIONS[type].conserved.length > 1}
  <Choice
    label="Variables"
    field="scheme.variables"
    options={[
      ['characteristic', 'Characteristic'],
      ['conserved', 'Conserved'],
    ]}
  />
  <Toggle label="Positivity limiter" field="scheme.positivity" />
{:else}
  <Toggle label="Keep u within its bounds" field="scheme.positivity" />
{/if}
