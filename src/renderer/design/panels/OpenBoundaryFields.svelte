<script lang="ts">
  import { capitalised } from '../../../core/base/words.ts';
  import type { Side } from '../../../core/case/schema.ts';
  import { fieldOfValue } from '../../../core/case/sides.ts';
  import { OPEN_BOUNDARIES, type OpenBoundaryName } from '../../../core/equations/catalogue.ts';
  import FunctionField from '../fields/FunctionField.svelte';

  let { side, name }: { side: Side; name: OpenBoundaryName } = $props();
</script>

{#each Object.entries(OPEN_BOUNDARIES[name].values) as [key, { title }] (name + key)}
  <FunctionField argument="t" label={capitalised(title)} field={fieldOfValue(side, name, key)} />
{/each}
