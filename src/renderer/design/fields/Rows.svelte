<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import IconButton from '../../controls/IconButton.svelte';
  import { draft } from '../draft.svelte.ts';
  import { faultAt, valueAt } from './field-value.ts';
  import FieldInput from './FieldInput.svelte';

  /** A list of short lists, as a table. */
  let {
    noun,
    field,
    columns,
    onadd,
  }: { noun: string; field: string; columns: string[]; onadd: () => void } = $props();
  const rows = $derived((valueAt(field) ?? []) as unknown[]);
</script>

<div class="rows" style:grid-template-columns="repeat({columns.length}, minmax(0, 1fr)) auto">
  {#each columns as column (column)}<span class="hint">{column}</span>{/each}
  <IconButton icon={Plus} label="Add a {noun}" onclick={onadd} />
  {#each rows.keys() as k (k)}
    {@const fault = ['', ...columns.map((_, j) => `[${j}]`)]
      .map((entry) => faultAt(`${field}[${k}]${entry}`))
      .find(Boolean)}
    {#each columns as column, j (column)}
      <FieldInput field="{field}[{k}][{j}]" aria-label="{column} of {noun} {k + 1}" />
    {/each}
    <IconButton
      icon={X}
      label="Remove {noun} {k + 1}"
      disabled={rows.length === 1}
      onclick={() => draft.set(field, rows.toSpliced(k, 1))}
    />
    {#if fault}<p class="error">{fault}</p>{/if}
  {/each}
</div>

<style>
  .rows {
    display: grid;
    align-items: center;
    gap: 4px;
  }
  .error {
    grid-column: 1 / -1;
  }
</style>
