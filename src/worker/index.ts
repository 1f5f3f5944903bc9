import { InputError } from '../core/input-error.ts';
import type { Reply, RunChannel, RunJob, RunReport } from './protocol.ts';
import { runJob } from './run-job.ts';
import { TASKS, type Tasks } from './tasks.ts';

/** The entry of a worker thread. */

function reply<T>(work: () => T): Reply<T> {
  try {
    return { value: work() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refusal: { reason: error.reason, field: error.field } };
  }
}

export function run({ job, channel }: { job: RunJob; channel: RunChannel }): Reply<RunReport> {
  return reply(() => runJob(job, channel));
}

export function assist({ task, args }: { task: keyof Tasks; args: unknown[] }): Reply<unknown> {
  return reply(() => (TASKS[task] as (...args: unknown[]) => unknown)(...args));
}
