<script lang="ts">
  import MeshEditor from './editor/MeshEditor.svelte';
  import Figures from './Figures.svelte';
  import Sidebar from './Sidebar.svelte';
  import StatePlot from './StatePlot.svelte';
</script>

<Sidebar />
<div class="stack">
  <StatePlot />
  <MeshEditor />
  <Figures />
</div>

<style>
  div {
    flex: 1;
    padding: 12px;
  }
</style>
