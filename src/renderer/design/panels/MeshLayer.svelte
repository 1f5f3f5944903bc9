<script lang="ts">
  import { VALUE_TITLES } from '../../../core/case/labels.ts';
  import { rounded } from '../../../core/mesh/convert.ts';
  import { draft } from '../draft.svelte.ts';
  import Choice from '../fields/Choice.svelte';
  import Field from '../fields/Field.svelte';

  const ENDS = VALUE_TITLES['mesh.at'];

  let { at }: { at: string | number } = $props();
  const isAtEnd = $derived(Object.hasOwn(ENDS, at));

  function choose(place: string): void {
    const [left, right] = draft.model.domain;
    const middle = rounded((left + right) / 2, (right - left) / 1000);
    draft.set('mesh.at', place === 'position' ? middle : place);
  }
</script>

<Field field="mesh.firstWidth" />
<Field field="mesh.ratio" />
<Field field="mesh.maxWidth" optional placeholder="no limit" />
<Choice
  label="Finest at"
  field={isAtEnd ? 'mesh.at' : 'mesh'}
  options={Object.entries({ ...ENDS, position: 'A position' })}
  value={isAtEnd ? String(at) : 'position'}
  onchange={choose}
/>
{#if !isAtEnd}<Field field="mesh.at" />{/if}
