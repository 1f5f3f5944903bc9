<script lang="ts">
  import { EQUATIONS } from '../../../core/equations/catalogue.ts';
  import { fluxesFor, NUMERICAL_FLUXES } from '../../../core/scheme/fluxes.ts';
  import { ORDERS, WEIGHT_TITLES, type Scheme } from '../../../core/scheme/options.ts';
  import { draft } from '../draft.svelte.ts';
  import Choice from '../fields/Choice.svelte';
  import Toggle from '../fields/Toggle.svelte';

  const HINTS: Record<Scheme['weights'], string> = {
    efficient: 'The paper’s weights, with smoothness indicators that stay cheap at any order.',
    'efficient-optimal':
      'The same indicators with the classical linear weights; calmer at high orders and on abrupt meshes.',
    cweno: 'The paper’s blend, with Jiang and Shu’s indicators.',
    js: 'The classical weights.',
    z: 'The classical weights, sharpened by a global indicator.',
    linear: 'The full polynomial alone, which oscillates at jumps unless a limiter acts.',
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
    [AUTOMATIC, `Auto: ${WEIGHT_TITLES[draft.defaultWeights]}`],
    ...Object.entries(WEIGHT_TITLES),
  ]}
  onchange={(name) => draft.set('scheme.weights', name === AUTOMATIC ? undefined : name)}
/>
<p class="hint">{HINTS[weights ?? draft.defaultWeights]}</p>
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
