<script lang="ts">
  import { rounded } from '../../../core/mesh/convert.ts';
  import { draft } from '../draft.svelte.ts';
  import Choice from '../fields/Choice.svelte';
  import Field from '../fields/Field.svelte';

  const ENDS = { left: 'The left end', right: 'The right end', both: 'Both ends' };

  let { at }: { at: string | number } = $props();
  const isAtEnd = $derived(Object.hasOwn(ENDS, at));

  function choose(place: string): void {
    const [left, right] = draft.model.domain;
    const middle = rounded((left + right) / 2, (right - left) / 1000);
    draft.set('mesh.at', place === 'position' ? middle : place);
  }
</script>

<Field label="First width" field="mesh.firstWidth" />
<Field label="Ratio" field="mesh.ratio" />
<Field label="Largest width" field="mesh.maxWidth" optional placeholder="no limit" />
<Choice
  label="Finest at"
  field={isAtEnd ? 'mesh.at' : 'mesh'}
  options={Object.entries({ ...ENDS, position: 'A position' })}
  value={isAtEnd ? String(at) : 'position'}
  onchange={choose}
/>
{#if !isAtEnd}<Field label="Position" field="mesh.at" />{/if}
