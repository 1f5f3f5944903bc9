<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { counted } from '../../core/base/words.ts';
  import { MESH_TITLES } from '../../core/mesh/titles.ts';
  import { checkSomeMemberIsValid } from '../../core/study/members.ts';
  import { parseStudy } from '../../core/study/parse.ts';
  import { memberCount } from '../../core/study/spec.ts';
  import { draft } from '../design/draft.svelte.ts';
  import { attempt } from '../state/attempt.ts';
  import { currentView } from '../state/navigation.ts';
  import { notices } from '../state/notices.svelte.ts';
  import { tables } from '../state/tables.svelte.ts';
  import { COMMON_FIELDS, plan, variationsOf, type PlanRow } from './plan.ts';
  import IconButton from '../controls/IconButton.svelte';

  const { value: study, error } = $derived(
    attempt(() => {
      const checked = parseStudy(draft.case, variationsOf(plan.value));
      checkSomeMemberIsValid(checked);
      return checked;
    }),
  );
  const { scheme, time } = $derived(draft.case);

  function change(index: number, row: PlanRow): void {
    plan.value = plan.value.map((old, k) => (k === index ? row : old));
  }

  function add(): void {
    const field =
      Object.keys(COMMON_FIELDS).find((name) => plan.value.every((row) => row.field !== name)) ??
      '';
    plan.value = [...plan.value, { field, text: COMMON_FIELDS[field] ?? '' }];
  }

  const parameterFields = $derived(
    Object.keys(draft.problem.parameters ?? {}).map((name) => `problem.parameters.${name}`),
  );
</script>

<div class="card stack case">
  <div class="row">
    <h2 class="spacer clipped">{draft.case.name}</h2>
    <button onclick={() => (currentView.value = 'design')}>Edit</button>
  </div>
  <p class="hint">
    {MESH_TITLES[draft.mesh.type]} mesh of {counted(draft.faces.length - 1, 'cell')} · {scheme.weights ??
      'automatic weights'}, order {scheme.order} · {time.integrator}, step {time.step}
  </p>
</div>

<datalist id="common-fields">
  {#each [...parameterFields, ...Object.keys(COMMON_FIELDS)] as field (field)}<option value={field}
    ></option>{/each}
</datalist>
{#each plan.value as row, index (index)}
  <div class="variation">
    <span class="muted">Vary</span>
    <input
      list="common-fields"
      aria-label="Varied field {index + 1}"
      spellcheck="false"
      value={row.field}
      oninput={({ currentTarget: { value } }) =>
        change(index, { field: value, text: COMMON_FIELDS[value] ?? row.text })}
    />
    <IconButton
      icon={X}
      label="Remove varied field {index + 1}"
      disabled={plan.value.length === 1}
      onclick={() => (plan.value = plan.value.filter((_, k) => k !== index))}
    />
    <span class="muted">over</span>
    <input
      aria-label="Values {index + 1}"
      spellcheck="false"
      value={row.text}
      oninput={({ currentTarget: { value } }) => change(index, { ...row, text: value })}
    />
  </div>
{/each}
<button class="quiet add" onclick={add}><Plus />Vary another field</button>

{#if error}<p class="error" role="alert">{error.message}</p>{/if}
<button
  class="primary"
  disabled={!study}
  onclick={() => study && notices.reporting(() => tables.start(draft.case, study.vary))}
>
  <Play />{study ? `Run ${counted(memberCount(study.vary), 'member')}` : 'Run'}
</button>
<p class="hint">
  Varying mesh.cells refines any mesh in its own shape, and gives the observed orders. On a smooth
  problem, the step rule “accuracy” keeps the time error below that in space.
</p>

<style>
  .case {
    gap: 2px;
    padding: 8px 8px 8px 10px;
  }
  .variation {
    display: grid;
    grid-template-columns: 32px minmax(0, 1fr) 28px;
    gap: 4px;
    align-items: center;
    margin-top: 6px;
  }
  .add {
    align-self: start;
    color: var(--accent);
  }
  .primary {
    height: 34px;
  }
</style>
