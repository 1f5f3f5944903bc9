import { untrack } from 'svelte';
import { newestOnly } from './newest-only.ts';

/**
 * An answer from the workspace that follows its question. The last answer stays until the next has
 * come, so nothing flickers. An undefined question clears it. Make one while a component starts.
 */
export class Query<Question, Value> {
  value = $state.raw<Value>();
  error = $state.raw<Error>();
  /** Whether the answer is to an earlier question. */
  isStale = $state(true);

  constructor(question: () => Question | undefined, fetch: (question: Question) => Promise<Value>) {
    let newest: Question | undefined;
    const ask = newestOnly(async (asked: Question | undefined) => {
      try {
        [this.value, this.error] = [
          asked === undefined ? undefined : await fetch(asked),
          undefined,
        ];
      } catch (error) {
        [this.value, this.error] = [undefined, error as Error];
      }
      this.isStale = asked !== newest;
    });
    $effect(() => {
      newest = question();
      this.isStale = true;
      untrack(() => ask(newest));
    });
  }
}
