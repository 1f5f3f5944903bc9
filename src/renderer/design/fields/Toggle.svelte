<script lang="ts">
  import { explained } from '../../controls/meanings.ts';
  import { draft } from '../draft.svelte.ts';
  import { labelAt, valueAt } from './field-value.ts';
  import { meaningOf } from './meanings.ts';

  let { field, label = labelAt(field) }: { label?: string; field: string } = $props();
</script>

<label class="row">
  <input
    type="checkbox"
    {...explained(meaningOf(field))}
    checked={!!valueAt(field)}
    onchange={({ currentTarget }) => draft.set(field, currentTarget.checked)}
  />{label}
</label>

<style>
  label {
    margin-left: 92px;
  }
</style>
