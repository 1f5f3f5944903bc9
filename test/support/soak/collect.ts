import { Session } from 'node:inspector/promises';
import { setTimeout } from 'node:timers/promises';

/** Threads report to the inspector, and give pages back to the system, a moment after they are asked. */
const SETTLING_MS = 500;

/** Collects the garbage of this thread and of all that it has started. */
export async function collectOnAllThreads() {
  const session = new Session();
  const [threads, waiting] = [[], new Map()];
  session.connect();
  session.on('NodeWorker.attachedToWorker', ({ params }) => threads.push(params.sessionId));
  session.on('NodeWorker.receivedMessageFromWorker', ({ params }) =>
    waiting.get(params.sessionId)(),
  );
  await session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
  await setTimeout(SETTLING_MS);

  // Waiting for the inspector does not keep a program alive.
  const alive = setInterval(() => undefined, SETTLING_MS);
  const method = 'HeapProfiler.collectGarbage';
  const message = JSON.stringify({ id: 1, method });
  for (const sessionId of threads)
    await new Promise((done) => {
      waiting.set(sessionId, done);
      session.post('NodeWorker.sendMessageToWorker', { sessionId, message });
    });
  await session.post(method);
  clearInterval(alive);
  session.disconnect();
  await setTimeout(SETTLING_MS);
}
