<script lang="ts">
  import { grouped } from '../../core/base/phrases.ts';
  import { scientific } from '../../core/base/words.ts';
  import { fitRows, fitVerdict } from '../../core/fit/report.ts';
  import type { MeshSpec } from '../../core/mesh/spec.ts';
  import { call } from '../api/client.ts';
  import { notices } from '../state/notices.svelte.ts';
  import { runs } from '../state/runs.svelte.ts';
  import { draft } from './draft.svelte.ts';
  import Dialog from '../controls/Dialog.svelte';
  import FitProposal from './FitProposal.svelte';

  let { onclose }: { onclose: () => void } = $props();

  runs.fitShare = 0;
  const fitting = call('fit', { case: draft.case });
  $effect(() => () => void notices.reporting(() => call('cancelFit', {})));

  function use(mesh: MeshSpec): void {
    draft.reshape(mesh);
    onclose();
  }
</script>

<Dialog title="Fit mesh to solution" width={640} {onclose}>
  {#await fitting}
    <p class="muted">
      Solving, moving cells to where the solution bends, and measuring each proposal…
    </p>
    <progress value={runs.fitShare} aria-label="Progress of the fit"></progress>
    <div class="row buttons"><button onclick={onclose}>Cancel</button></div>
  {:then fit}
    {#if fit}
      <p class="verdict" role="status">{fitVerdict(fit)}</p>
      <FitProposal mesh={fit.fitted.mesh} />
      <table>
        <thead>
          <tr>
            <th>Mesh</th>{#each ['Cells', 'Steps', 'Cells × steps', 'L1 error'] as title (title)}<th
                class="number"
              >
                {title}
              </th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each fitRows(fit) as [title, { cells, steps, error }] (title)}
            <tr>
              <th scope="row">{title}</th>
              {#each [cells, steps, cells * steps] as count, k (k)}<td class="number">
                  {grouped(count)}
                </td>{/each}
              <td class="number">{error === undefined ? 'broke down' : scientific(error)}</td>
            </tr>
          {/each}
        </tbody>
      </table>
      <p class="hint">
        {fit.against === 'exact'
          ? 'Errors are against the exact solution.'
          : 'Errors are estimates, against a finer run.'}
      </p>
      <div class="row buttons">
        <button class:primary={fit.best === 'before'} onclick={onclose}>Keep my mesh</button>
        {#if fit.best === 'uniform'}<button class="primary" onclick={() => use(fit.uniform.mesh)}>
            Use uniform mesh
          </button>{/if}
        <button class:primary={fit.best === 'fitted'} onclick={() => use(fit.fitted.mesh)}>
          Use fitted mesh
        </button>
      </div>
    {:else}
      <p class="muted">Another window started a fit, which cancelled this one.</p>
    {/if}
  {:catch error}
    <p class="error" role="alert">{(error as Error).message}</p>
  {/await}
</Dialog>

<style>
  progress {
    width: 100%;
    accent-color: var(--accent);
  }
  .verdict {
    font-weight: 600;
  }
  .buttons {
    justify-content: end;
  }
  tr > :first-child {
    padding-left: 0;
  }
  tr > :last-child {
    padding-right: 0;
  }
</style>
