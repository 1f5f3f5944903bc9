<script lang="ts">
  /** The pages and their parser are loaded when they are first wanted, and not at each start. */
  const loading = import('./Reader.svelte');
</script>

{#await loading}
  <div aria-busy="true"></div>
{:then { default: Reader }}
  <Reader />
{/await}
