<script lang="ts">
  import { capitalised } from '../../../core/base/words.ts';
  import { definitionOf, variableTitle } from '../../../core/equations/catalogue.ts';
  import { draft } from '../draft.svelte.ts';
  import Field from '../fields/Field.svelte';

  /** One formula for each primitive variable, but those that a table gives. */
  let {
    field,
    optional = false,
    without = [],
  }: { field: string; optional?: boolean; without?: string[] } = $props();
  const { primitive, variables } = $derived(definitionOf(draft.problem.equation));
</script>

{#each primitive.filter((name) => !without.includes(name)) as name (name)}
  <Field
    label={variables[name].title === name ? name : capitalised(variableTitle(name))}
    field="{field}.{name}"
    {optional}
  />
{/each}
