<script lang="ts">
  import type { Snippet } from 'svelte';

  /** The column of a view's settings: its title and `head` stay, and the rest scrolls. */
  let { title, head, children }: { title: string; head?: Snippet; children: Snippet } = $props();
</script>

<aside aria-label={title}>
  <div class="stack top">
    <h1>{title}</h1>
    {@render head?.()}
  </div>
  <div class="stack rest">{@render children()}</div>
</aside>

<style>
  aside {
    display: flex;
    flex: none;
    flex-direction: column;
    width: clamp(296px, 19vw, 350px);
    border-right: 1px solid var(--line);
    background: var(--surface);
  }
  h1 {
    font-size: 15px;
    line-height: 28px;
  }
  .top {
    padding: 10px 12px;
  }
  .rest {
    flex: 1;
    padding: 2px 12px 12px;
    overflow-y: auto;
  }
  .rest > :global(*) {
    flex: none;
  }
</style>
