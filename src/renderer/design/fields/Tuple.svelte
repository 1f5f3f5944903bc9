<script lang="ts">
  import { faultAt, labelAt } from './field-value.ts';
  import FieldInput from './FieldInput.svelte';
  import Labelled from './Labelled.svelte';

  /** A short list in one row, with a name for each entry. */
  let { field, entries }: { field: string; entries: string[] } = $props();
  const label = $derived(labelAt(field));
  const id = $props.id();
  const fields = $derived(entries.map((_, k) => `${field}[${k}]`));
</script>

<Labelled {id} {label} fault={[field, ...fields].map(faultAt).find(Boolean)}>
  <div class="row">
    {#each entries as entry, k (k)}
      <FieldInput
        id={k === 0 ? id : undefined}
        field={fields[k]}
        aria-label="{label}: {entry}"
        title={entry}
      />
    {/each}
  </div>
</Labelled>

<style>
  .row {
    gap: 4px;
  }
  .row :global(input) {
    flex: 1;
    padding: 0 6px;
  }
</style>
