<script lang="ts">
  import type { HTMLAnchorAttributes } from 'svelte/elements';
  import type { Address } from './pages.ts';
  import { reading } from './reading.svelte.ts';

  let { to, children, ...rest }: { to: Address } & HTMLAnchorAttributes = $props();

  function onclick(event: MouseEvent): void {
    event.preventDefault();
    reading.open(to);
  }
</script>

<a href="#{to.path}" {onclick} {...rest}>{@render children?.()}</a>
