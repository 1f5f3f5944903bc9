<script lang="ts">
  import type { Colour } from '../state/theme.svelte.ts';

  /** A sample of a plotted line. */
  let {
    colour,
    dash = [],
    width = 2.5,
  }: { colour: Colour; dash?: number[]; width?: number } = $props();
</script>

<svg width="16" height="8" aria-hidden="true">
  <path
    d="M0 4h16"
    style:stroke="var({colour})"
    stroke-width={width}
    stroke-dasharray={dash.join()}
  />
</svg>

<style>
  svg {
    flex: none;
  }
</style>
