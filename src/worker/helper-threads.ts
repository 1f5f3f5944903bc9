import { parentPort, Worker, workerData } from 'node:worker_threads';
import { webAssembly } from '../core/codegen/wasm.ts';
import { help, type Helpers } from '../core/kernel/block-scheduler.ts';
import { nativeBackends } from '../native/choice.ts';

const ROLE = 'solver helper';

// A helper is started from the same entry as the workers, so there is one bundle to ship.
if (workerData === ROLE) {
  const backends = [webAssembly, ...nativeBackends()];
  parentPort?.on('message', (assignment) => help(assignment, backends));
}

/** Gives `action` the use of `count` more threads. A thread that fails to start is not missed. */
export function withHelpers<T>(
  workerFile: string,
  count: number,
  action: (helpers: Helpers) => T,
): T {
  const threads = Array.from({ length: count }, () =>
    new Worker(workerFile, { workerData: ROLE }).on('error', () => undefined),
  );
  try {
    return action(threads.map((thread) => (assignment) => thread.postMessage(assignment)));
  } finally {
    for (const thread of threads) void thread.terminate();
  }
}
