<script lang="ts">
  import type { Override } from '../../core/case/overrides.ts';
  import type { Claim } from '../../core/paper/shu-osher-claims.ts';

  let { claims, onfix }: { claims: Claim[]; onfix: (fix: Override) => void } = $props();
</script>

<ul aria-label="Against the paper">
  {#each claims as { isReproduced, sentence, fix } (sentence)}
    <li class="row">
      <b>
        {isReproduced === undefined
          ? 'Too close to tell'
          : isReproduced
            ? 'Reproduced'
            : 'Not reproduced'}
      </b>
      <span class="spacer">{sentence}</span>
      {#if fix}<button onclick={() => onfix(fix)}>Run with the limiter</button>{/if}
    </li>
  {/each}
</ul>

<style>
  ul {
    flex: none;
    margin: 4px 0 0;
    padding: 4px 10px;
    background: var(--accent-soft);
    font-size: 12px;
  }
  li {
    align-items: baseline;
    padding: 1px 0;
  }
  b {
    flex: 0 0 100px;
    font-weight: 600;
  }
  button {
    height: 24px;
  }
</style>
