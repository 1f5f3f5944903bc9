<script lang="ts" module>
  import { Remembered } from '../state/remembered.svelte.ts';

  const TITLES = { problem: 'Problem', mesh: 'Mesh', scheme: 'Scheme', time: 'Time' };
  const panel = new Remembered<keyof typeof TITLES>('design.panel', 'mesh');
</script>

<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Save from '@lucide/svelte/icons/save';
  import IconButton from '../controls/IconButton.svelte';
  import Play from '@lucide/svelte/icons/play';
  import { presetPosing, PRESET_NAMES, PRESETS } from '../../core/case/presets.ts';
  import Segmented from '../controls/Segmented.svelte';
  import { notices } from '../state/notices.svelte.ts';
  import {
    openDocument,
    runBesideUniform,
    runDraft,
    saveCase,
    saveMesh,
    uniformRival,
  } from './actions.ts';
  import { draft } from './draft.svelte.ts';
  import Choice from './fields/Choice.svelte';
  import Field from './fields/Field.svelte';
  import MeshPanel from './panels/MeshPanel.svelte';
  import { choosePreset } from './panels/problem-edits.ts';
  import ProblemPanel from './panels/ProblemPanel.svelte';
  import SchemePanel from './panels/SchemePanel.svelte';
  import TimePanel from './panels/TimePanel.svelte';

  const PANELS = { problem: ProblemPanel, mesh: MeshPanel, scheme: SchemePanel, time: TimePanel };

  const Panel = $derived(PANELS[panel.value]);
  const preset = $derived(presetPosing(draft.problem));
  const presets = $derived([
    ...(preset ? [] : [['', 'Your own problem'] as const]),
    ...PRESET_NAMES.map((name) => [name, PRESETS[name].title] as const),
  ]);
</script>

<aside aria-label="Case">
  <div class="stack top">
    <header class="row">
      <h1 class="spacer">Design</h1>
      <IconButton
        icon={FolderOpen}
        label="Open a case or a mesh"
        onclick={() => notices.reporting(openDocument)}
      />
      <IconButton icon={Save} label="Save the case" onclick={() => notices.reporting(saveCase)} />
      <IconButton
        icon={Download}
        label="Save the mesh as CSV"
        onclick={() => notices.reporting(saveMesh)}
      />
    </header>
    <Choice
      label="Preset"
      field="problem"
      options={presets}
      value={preset ?? ''}
      onchange={choosePreset}
    />
    <Field label="Name" field="name" isText />
    {#if preset}<p class="hint">{PRESETS[preset].summary}</p>{/if}
    <Segmented
      label="Part of the case"
      options={TITLES}
      value={panel.value}
      onchange={(name) => (panel.value = name)}
    />
  </div>
  <div class="stack panel"><Panel /></div>
  <div class="stack foot">
    <button
      class="primary"
      disabled={!!draft.error}
      onclick={() => notices.reporting(runBesideUniform)}
    >
      <Play />Run beside uniform
    </button>
    <div class="row">
      <select class="spacer" aria-label="The uniform mesh" bind:value={uniformRival.value}>
        <option value="same-cells">of as many cells</option>
        <option value="same-cost">of equal cost</option>
      </select>
      <button disabled={!!draft.error} onclick={() => notices.reporting(runDraft)}>
        Run alone
      </button>
    </div>
  </div>
</aside>

<style>
  aside {
    display: flex;
    flex: none;
    flex-direction: column;
    width: clamp(296px, 19vw, 350px);
    border-right: 1px solid var(--line);
    background: var(--surface);
  }
  header {
    gap: 0;
  }
  h1 {
    font-size: 15px;
  }
  .top {
    padding: 10px 12px;
  }
  .panel {
    position: relative;
    flex: 1;
    padding: 2px 12px 12px;
    overflow-y: auto;
  }
  .panel > :global(*) {
    flex: none;
  }
  .panel :global(.heading) {
    justify-content: space-between;
    height: 33px;
    margin-top: 4px;
    padding-top: 6px;
    border-top: 1px solid var(--line);
  }
  .foot {
    padding: 12px;
    border-top: 1px solid var(--line);
  }
  .primary {
    height: 34px;
  }
</style>
