<script lang="ts">
  import { EQUATIONS } from '../../../core/equations/catalogue.ts';
  import { draft } from '../draft.svelte.ts';
  import Field from '../fields/Field.svelte';

  const { equation } = $derived(draft.problem);
</script>

{#if equation.type === 'euler'}
  <Field field="problem.equation.viscosity" placeholder="None" optional />
  {#if equation.viscosity !== undefined || equation.prandtl !== undefined}
    <Field field="problem.equation.prandtl" placeholder="0.72" optional />
  {/if}
{:else if EQUATIONS[equation.type].diffusion}
  <Field field="problem.equation.diffusion" placeholder="None" optional />
{/if}
