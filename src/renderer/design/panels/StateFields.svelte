<script lang="ts">
  import { EQUATIONS } from '../../../core/equations/catalogue.ts';
  import { capitalised, variableTitle } from '../../words.ts';
  import { draft } from '../draft.svelte.ts';
  import Field from '../fields/Field.svelte';

  /** One formula for each primitive variable. */
  let { field, optional = false }: { field: string; optional?: boolean } = $props();
</script>

{#each EQUATIONS[draft.problem.equation.type].primitive as name (name)}
  <Field
    label={name === 'u' ? name : capitalised(variableTitle(name))}
    field="{field}.{name}"
    {optional}
  />
{/each}
