<script lang="ts">
  import { explained } from './meanings.ts';

  interface Props {
    label: string;
    /** What it does, in a sentence. */
    meaning?: string;
    checked: boolean;
    disabled?: boolean;
    onchange: (checked: boolean) => void;
  }

  let { label, meaning, checked, disabled, onchange }: Props = $props();
</script>

<label class="row" class:muted={disabled}>
  <input
    type="checkbox"
    {...explained(meaning)}
    {checked}
    {disabled}
    onchange={({ currentTarget }) => onchange(currentTarget.checked)}
  />{label}
</label>

<style>
  label {
    flex: none;
    gap: 6px;
  }
</style>
