<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Spline from '@lucide/svelte/icons/spline';
  import IconButton from '../controls/IconButton.svelte';
  import { useCase } from '../design/actions.ts';
  import { copyText } from '../exports/clipboard.ts';
  import { printedCase } from './printed-case.ts';

  let { text, language = '' }: { text: string; language?: string } = $props();

  const example = $derived(
    language.startsWith('json') ? printedCase('the manual’s example', text) : undefined,
  );
</script>

<div class="listing card">
  <div class="row actions">
    {#if example}<button onclick={() => useCase(example)}><Spline />Open in Design</button>{/if}
    <IconButton icon={Copy} label="Copy this text" onclick={() => copyText(text, 'the text')} />
  </div>
  <pre>{text}</pre>
</div>

<style>
  .listing {
    display: flow-root;
    margin: 14px 0;
    background: var(--page);
  }
  .actions {
    float: right;
    gap: 2px;
    margin: 6px;
    font-size: 13px;
  }
  pre {
    margin: 10px 14px;
    font: 12.5px/1.6 var(--monospace);
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
