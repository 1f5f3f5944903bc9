<script lang="ts">
  import { untrack } from 'svelte';
  import { InputError } from '../../../core/base/input-error.ts';
  import { capitalised } from '../../../core/base/words.ts';
  import type { SignalSpec, SignalTable } from '../../../core/equations/common/open-boundary.ts';
  import { readSignal } from '../../../core/formats/tables/signal.ts';
  import { explained } from '../../controls/meanings.ts';
  import { draft } from '../draft.svelte.ts';
  import Field from './Field.svelte';
  import { faultAt, valueAt } from './field-value.ts';
  import Labelled from './Labelled.svelte';

  /** A value in time: a formula, or rows that are typed or pasted from a spreadsheet. */
  let { label, field }: { label: string; field: string } = $props();
  const id = $props.id();
  const spec = $derived(valueAt(field) as SignalSpec | undefined);
  const table = $derived(typeof spec === 'object' ? spec : undefined);
  let text = $state('');
  let unreadable = $state<string>();
  let [visit, typedRows] = [{}, ''];

  const rowsOf = ({ t, values }: SignalTable): string =>
    t.map((time, j) => `${time}\t${values[j]}`).join('\n');

  // What is being typed stays as it is typed.
  $effect.pre(() => {
    const rows = table ? rowsOf(table) : '';
    if (rows !== untrack(() => typedRows)) [text, typedRows, unreadable] = [rows, rows, undefined];
  });

  function type(typed: string): void {
    text = typed;
    try {
      const { t, values } = readSignal(new TextEncoder().encode(typed), 'the table');
      [typedRows, unreadable] = [rowsOf({ t, values }), undefined];
      draft.set(field, { t, values }, visit);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unreadable = capitalised(error.reason);
    }
  }

  function toggle(): void {
    if (table) return draft.set(field, table.values[0] ?? 0);
    const value = typeof spec === 'number' ? spec : 1;
    draft.set(field, { t: [0, draft.model.endTime], values: [value, value] });
  }
</script>

{#if table}
  <Labelled {id} {label} fault={unreadable ?? faultAt(field)}>
    <textarea
      {id}
      rows="5"
      spellcheck="false"
      aria-describedby="{id}-fault"
      aria-invalid={!!(unreadable ?? faultAt(field))}
      bind:value={() => text, type}
      onfocus={() => (visit = {})}
      {...explained('One time and one value to a line, joined by straight lines. Paste them here.')}
    ></textarea>
  </Labelled>
{:else}
  <Field {label} {field} />
{/if}
<button
  onclick={toggle}
  aria-label="Give the {label.toLowerCase()} as a {table ? 'formula' : 'table'}"
>
  {table ? 'Use a formula in t' : 'Use a table of times'}
</button>

<style>
  textarea {
    font-variant-numeric: tabular-nums;
    tab-size: 10;
  }
  button {
    margin-left: 92px;
  }
</style>
