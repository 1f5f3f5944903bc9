<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import { host } from '../api/client.ts';
  import { opening } from '../files/opening.svelte.ts';
  import { provideFileChooser } from '../state/file-chooser.ts';
  import { currentView } from '../state/navigation.ts';
  import { notices } from '../state/notices.svelte.ts';
  import { theme } from '../state/theme.svelte.ts';
  import { perform, performShortcut } from './commands.ts';
  import { VIEWS } from './views.ts';
  import Empty from '../controls/Empty.svelte';
  import ImportDialog from '../files/ImportDialog.svelte';
  import Explanation from './Explanation.svelte';
  import NoticeBar from './NoticeBar.svelte';
  import Rail from './Rail.svelte';

  let isDropTarget = $state(false);
  const view = $derived(VIEWS[currentView.value] ?? VIEWS.design);

  host.onCommand?.(perform);
  provideFileChooser((use) => notices.reporting(() => opening.choose(use)));

  // Before the plots are drawn, which read their colours from the page.
  $effect.pre(() => {
    document.documentElement.dataset.theme = theme.name;
  });

  function ondragover(event: DragEvent): void {
    isDropTarget = !!event.dataTransfer?.types.includes('Files');
    if (isDropTarget) event.preventDefault();
  }

  function ondrop(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])];
    isDropTarget = false;
    if (files.length === 0) return;
    event.preventDefault();
    void notices.reporting(() => opening.drop(files));
  }
</script>

<svelte:window
  onkeydown={performShortcut}
  {ondragover}
  {ondrop}
  ondragleave={() => (isDropTarget = false)}
/>

<div class="app">
  <Rail />
  <main>
    {#key view}
      <svelte:boundary onerror={(error) => console.error(error)}>
        <view.content />
        {#snippet failed(error, reset)}
          <Empty
            icon={CircleAlert}
            title="This view could not be drawn"
            text="{(error as Error).message} Your runs and your draft are kept."
          >
            <button onclick={reset}>Try again</button>
          </Empty>
        {/snippet}
      </svelte:boundary>
    {/key}
  </main>
  {#key opening.pending}
    {#if opening.pending}<ImportDialog
        file={opening.pending}
        onclose={() => (opening.pending = undefined)}
      />{/if}
  {/key}
  <NoticeBar />
  <Explanation />
  {#if isDropTarget}<div class="drop">
      Drop a case, a mesh, a table or an archive to open it
    </div>{/if}
</div>

<style>
  .app {
    display: grid;
    grid-template: minmax(0, 1fr) auto / auto minmax(0, 1fr);
    height: 100%;
  }
  main {
    display: flex;
  }
  .drop {
    position: fixed;
    inset: 8px;
    z-index: 3;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 12px;
    background: var(--accent-soft);
    color: var(--accent);
    font-size: 18px;
    opacity: 0.94;
    pointer-events: none;
  }
</style>
