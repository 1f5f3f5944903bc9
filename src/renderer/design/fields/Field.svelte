<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { resolvedIn } from '../../../core/case/parameters.ts';
  import { variablesOf } from '../../../core/equations/catalogue.ts';
  import { constantValue } from '../../../core/formula/evaluate.ts';
  import { latexOf } from '../../../core/formula/latex.ts';
  import { parseFormula } from '../../../core/formula/parse.ts';
  import { draft } from '../draft.svelte.ts';
  import { faultAt, labelAt, valueAt } from './field-value.ts';
  import Typeset from '../../controls/Typeset.svelte';
  import FieldInput from './FieldInput.svelte';
  import Labelled from './Labelled.svelte';

  /** A labelled field of the draft. A formula in it is typeset as it is typed. */
  let { label, ...input }: { label?: string } & ComponentProps<typeof FieldInput> = $props();
  const names = $derived([
    ...['x', 't', 'u'],
    ...variablesOf(draft.problem.equation),
    ...Object.keys(draft.problem.parameters ?? {}),
  ]);
  const id = $props.id();
  const value = $derived(valueAt(input.field));

  const latex = $derived.by(() => {
    if (typeof value !== 'string' || input.isText) return undefined;
    try {
      const constant = constantValue(resolvedIn(draft.problem, value), names);
      const equals =
        constant === undefined || !Number.isFinite(constant)
          ? ''
          : `${+constant.toPrecision(6) === constant ? '=' : '\\approx'} ${latexOf({ kind: 'number', value: +constant.toPrecision(6) })}`;
      return `\\displaystyle ${latexOf(parseFormula(value, names))} ${equals}`;
    } catch {
      // The draft reports the same fault, with the variables that this field allows.
      return undefined;
    }
  });
</script>

<Labelled {id} label={label ?? labelAt(input.field)} fault={faultAt(input.field)}>
  <FieldInput {id} aria-describedby="{id}-fault" {...input} />
  {#if latex && !faultAt(input.field)}<div class="preview muted"><Typeset {latex} /></div>{/if}
</Labelled>

<style>
  .preview {
    padding: 5px 8px 3px;
    overflow: hidden;
    font-size: 11.5px;
  }
</style>
