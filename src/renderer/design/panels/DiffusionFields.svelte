<script lang="ts">
  import { EQUATIONS } from '../../../core/equations/catalogue.ts';
  import { draft } from '../draft.svelte.ts';
  import Field from '../fields/Field.svelte';

  const { equation } = $derived(draft.problem);
</script>

{#if equation.type === 'euler'}
  <Field label="Viscosity μ" field="problem.equation.viscosity" placeholder="None" optional />
  {#if equation.viscosity !== undefined || equation.prandtl !== undefined}
    <Field label="Prandtl Pr" field="problem.equation.prandtl" placeholder="0.72" optional />
  {/if}
{:else if EQUATIONS[equation.type].diffusion}
  <Field label="Diffusion ν" field="problem.equation.diffusion" placeholder="None" optional />
{/if}
