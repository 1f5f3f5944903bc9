import { workerData, type MessagePort } from 'node:worker_threads';
import { InputError } from '../core/base/input-error.ts';
import type { Case } from '../core/case/schema.ts';
import { letMemoriesGrowFully } from '../core/codegen/memories.ts';
import { addressSpace } from '../native/address-space.ts';
import { useNativeKernel } from '../native/index.ts';
import { expanded, type Compact } from './compact.ts';
import { withHelpers } from './helper-threads.ts';
import { lowerPriority } from './priority.ts';
import type { Reply, RunChannel, RunJob, RunReport } from './protocol.ts';
import { runJob } from './run-job.ts';
import { TASKS, type Tasks } from './tasks.ts';

/** The entry of a worker thread. */

if (workerData?.isBackground) lowerPriority();
useNativeKernel();
if (addressSpace().isGuarded) letMemoriesGrowFully();

function reply<T>(work: () => T): Reply<T> {
  try {
    return { value: work() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refusal: { reason: error.reason, field: error.field } };
  }
}

interface SentRun {
  job: Omit<RunJob, 'case'> & { case: Compact<Case> };
  channel: RunChannel;
}

/** The helpers start up while the case is being set up. */
export function run({ job, channel }: SentRun): Promise<Reply<RunReport>> {
  return withHelpers(channel.workerFile, channel.threads - 1, (helpers) =>
    reply(() => runJob({ ...job, case: expanded(job.case) }, channel, helpers)),
  );
}

export { warmUp } from './warm-up.ts';

export function assist({ task, args }: { task: keyof Tasks; args: unknown[] }): Reply<unknown> {
  return reply(() => (TASKS[task] as (...args: unknown[]) => unknown)(...args));
}

export async function preview({ source }: { source: Case }): Promise<Reply<unknown>> {
  const trial = await import('../core/fit/preview.ts');
  return reply(() => trial.preview(source));
}

export async function fit({
  source,
  progress,
}: {
  source: Case;
  progress: MessagePort;
}): Promise<Reply<unknown>> {
  const { fitMesh } = await import('../core/fit/fit.ts');
  return reply(() => fitMesh(source, (share) => progress.postMessage(share)));
}

export async function accuracy({
  source,
  target,
  progress,
}: {
  source: Case;
  target: number;
  progress: MessagePort;
}): Promise<Reply<unknown>> {
  const { findAccuracy } = await import('../core/fit/accuracy.ts');
  return reply(() => findAccuracy(source, target, (share) => progress.postMessage(share)));
}

export async function finestMesh({
  source,
  until,
  progress,
}: {
  source: Case;
  until?: number;
  progress: MessagePort;
}): Promise<Reply<unknown>> {
  const { finestMeshOver } = await import('../core/fit/finest-mesh.ts');
  return reply(() => finestMeshOver(source, until, (share) => progress.postMessage(share)));
}
