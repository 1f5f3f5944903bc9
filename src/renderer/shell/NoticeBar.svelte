<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import IconButton from '../controls/IconButton.svelte';
  import { notices } from '../state/notices.svelte.ts';

  function undo(action: () => unknown): void {
    notices.dismiss();
    void notices.reporting(action);
  }
</script>

<div aria-live="polite">
  {#if notices.current}
    {@const { text, isError, undo: action } = notices.current}
    <div class="notice card row" class:failure={isError} role={isError ? 'alert' : undefined}>
      <p>{text}</p>
      {#if action}<button onclick={() => undo(action)}>Undo</button>{/if}
      <IconButton icon={X} label="Dismiss" onclick={() => notices.dismiss()} />
    </div>
  {/if}
</div>

<style>
  .notice {
    position: fixed;
    bottom: 20px;
    left: 50%;
    z-index: 2;
    gap: 12px;
    width: max-content;
    max-width: 640px;
    padding: 6px 6px 6px 14px;
    box-shadow: var(--shadow);
    translate: -50%;
    overflow-wrap: anywhere;
  }
  .failure {
    border-color: var(--danger);
    background: var(--danger-soft);
  }
</style>
