<script lang="ts">
  import type { Component } from 'svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';

  let {
    icon: Icon,
    label,
    ...rest
  }: { icon: Component; label: string } & HTMLButtonAttributes = $props();
</script>

<button type="button" class="quiet" aria-label={label} title={label} {...rest}><Icon /></button>

<style>
  button {
    width: 28px;
    padding: 0;
    color: var(--muted);
  }
  button:hover:enabled {
    color: var(--text);
  }
</style>
