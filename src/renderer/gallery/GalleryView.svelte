<script lang="ts">
  import { notices } from '../state/notices.svelte.ts';
  import { runExample } from './actions.ts';
  import { EXAMPLES, type Example } from './examples.ts';
  import Card from './Card.svelte';
  import Drafts from './Drafts.svelte';

  let isStarting = $state(false);

  /** Compare takes a moment to appear, in which a double click must not start a second pair. */
  async function run(example: Example): Promise<void> {
    if (isStarting) return;
    isStarting = true;
    await notices.reporting(() => runExample(example));
    isStarting = false;
  }
</script>

<section aria-label="Gallery" aria-busy={isStarting}>
  <div class="cards">
    <header class="row">
      <div class="words">
        <h1>Put the cells where the waves are</h1>
        <p class="muted">
          A click runs an example beside a uniform mesh of about equal work. The orange bars are its
          cells, taller where they are narrower.
        </p>
      </div>
      <Drafts />
    </header>
    {#each EXAMPLES as example, k (example.name)}
      <Card {example} isFeatured={k === 0} onrun={run} />
    {/each}
  </div>
</section>

<style>
  section {
    flex: 1;
    overflow-y: auto;
  }
  section[aria-busy='true'] :global(button) {
    cursor: progress;
  }
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(max(320px, 22%), 1fr));
    gap: 14px;
    max-width: 1640px;
    margin: auto;
    padding: 18px 24px 28px;
  }
  header {
    grid-column: 1 / -1;
    gap: 24px;
  }
  .words {
    flex: 1 1 50%;
  }
  h1 {
    font-size: 19px;
  }
</style>
