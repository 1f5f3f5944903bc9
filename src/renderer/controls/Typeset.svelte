<script lang="ts">
  import katex from 'katex';

  let { latex }: { latex: string } = $props();
</script>

<span {@attach (element) => katex.render(latex, element, { throwOnError: false })}></span>
