<script lang="ts">
  import { Live } from './live.svelte.ts';
  import MeshEditor from './editor/MeshEditor.svelte';
  import Figures from './Figures.svelte';
  import Sidebar from './Sidebar.svelte';
  import StatePlot from './StatePlot.svelte';

  const live = new Live();
</script>

<Sidebar />
<div class="stack">
  <StatePlot {live} />
  <MeshEditor {live} />
  <Figures />
</div>

<style>
  div {
    flex: 1;
    padding: 12px;
  }
</style>
