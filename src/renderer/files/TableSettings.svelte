<script lang="ts">
  import { capitalised } from '../../core/base/words.ts';
  import type { MeshReadOptions } from '../../core/formats/meshes/read.ts';
  import { DELIMITERS } from '../../core/formats/tables/cells.ts';
  import Labelled from '../design/fields/Labelled.svelte';

  /** Settles a table that can be read in more than one way. */
  let { options = $bindable(), isMesh }: { options: MeshReadOptions; isMesh: boolean } = $props();
  const id = $props.id();

  type Key = keyof MeshReadOptions;

  const set = (key: Key, value: unknown): void => void (options = { ...options, [key]: value });
</script>

{#snippet choice(key: Key, label: string, choices: [unknown, string][])}
  <Labelled id="{id}-{key}" {label}>
    <select
      id="{id}-{key}"
      onchange={({ currentTarget }) => set(key, choices[currentTarget.selectedIndex - 1]?.[0])}
    >
      <option>As detected</option>
      {#each choices as [value, title] (title)}<option selected={options[key] === value}>
          {title}
        </option>{/each}
    </select>
  </Labelled>
{/snippet}

{#snippet box(key: Key, label: string, placeholder: string, parse: (text: string) => unknown)}
  <Labelled id="{id}-{key}" {label}>
    <input
      id="{id}-{key}"
      {placeholder}
      spellcheck="false"
      oninput={({ currentTarget: { value } }) =>
        set(key, value.trim() ? parse(value.trim()) : undefined)}
    />
  </Labelled>
{/snippet}

{@render choice(
  'delimiter',
  'Separator',
  Object.entries(DELIMITERS).map(([sign, name]) => [sign, capitalised(name)]),
)}
{@render choice('decimalMark', 'Decimal mark', [
  ['.', 'Point'],
  [',', 'Comma'],
])}
{@render choice('indexColumn', 'First column', [
  [true, 'Numbers the rows'],
  [false, 'Holds data'],
])}
{@render box('skipLines', 'Skip lines', 'As detected', (text) => parseInt(text) || 0)}
{@render box('names', 'Names', isMesh ? 'From the header' : 'Such as x, rho, v, p', (text) =>
  text.split(/[\s,;]+/).filter(Boolean),
)}
{@render box('sheet', 'Sheet or zone', 'A name or a number', String)}
{@render box('encoding', 'Encoding', 'Such as windows-1250', String)}
{#if isMesh}
  {@render box('column', 'Column', 'A name or a number', String)}
  {@render choice('holds', 'It holds', [
    ['faces', 'Faces'],
    ['centres', 'Centres'],
    ['widths', 'Widths'],
  ])}
{/if}
