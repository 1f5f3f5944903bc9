<script lang="ts">
  import katex from 'katex';

  let { latex, isDisplayed = false }: { latex: string; isDisplayed?: boolean } = $props();
</script>

<span
  {@attach (element) =>
    katex.render(latex, element, { throwOnError: false, displayMode: isDisplayed })}
></span>
