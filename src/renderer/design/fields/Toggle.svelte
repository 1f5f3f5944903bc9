<script lang="ts">
  import { draft } from '../draft.svelte.ts';
  import { valueAt } from './field-value.ts';

  let { label, field }: { label: string; field: string } = $props();
</script>

<label class="row">
  <input
    type="checkbox"
    checked={!!valueAt(field)}
    onchange={({ currentTarget }) => draft.set(field, currentTarget.checked)}
  />{label}
</label>

<style>
  label {
    margin-left: 92px;
  }
</style>
