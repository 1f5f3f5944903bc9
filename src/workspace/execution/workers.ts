import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { InputError } from '../../core/base/input-error.ts';
import { compacted } from '../../worker/compact.ts';
import {
  kilobytesOf,
  SIGNALS,
  type Reply,
  type RunJob,
  type RunMessage,
  type RunReport,
} from '../../worker/protocol.ts';
import { TASKS, type Tasks } from '../../worker/tasks.ts';
import { release } from '../store/encoding.ts';
import { startPool } from './pool.ts';
import { threadLimits, threadsFor } from './thread-limits.ts';

export interface WorkerOptions {
  /** The path of the worker's entry: `src/worker/index.ts`, or its bundle. */
  workerFile: string;
  /** How many runs are solved at once. By default, one per core. The address space may allow fewer. */
  concurrency?: number;
  /** How many threads share one run. By default a large run takes its share of the free cores. */
  threads?: number;
  /**
   * Whether this thread serves a window. Workers are then kept warm, and even the short tasks
   * around a run go to a thread of their own.
   */
  interactive?: boolean;
  /** How many solvers start at once, rather than with their first run. */
  warm?: number;
}

export function unwrap<T>(reply: Reply<T>): T {
  if ('refusal' in reply) throw new InputError(reply.refusal.reason, reply.refusal.field);
  return reply.value;
}

/** The worker threads: a pool that solves runs, an assistant for short tasks, and one for long ones. */
export class Workers {
  readonly concurrency: number;
  private readonly threads: number | undefined;
  private spareHelpers: number;
  private readonly workerFile: string;
  private readonly solvers: Piscina;
  private readonly assistant: Piscina | undefined;
  private readonly calculator: Piscina;

  constructor({
    workerFile,
    concurrency = availableParallelism(),
    threads,
    interactive = false,
    warm = interactive ? 2 : 0,
  }: WorkerOptions) {
    const pool = (name: string, minThreads: number, maxThreads: number): Piscina =>
      startPool(workerFile, name, { minThreads, maxThreads, isBackground: interactive });
    const { solvers, helpers } = threadLimits(concurrency);
    this.concurrency = solvers;
    this.spareHelpers = helpers;
    this.threads = threads;
    this.workerFile = workerFile;
    this.solvers = pool('run', Math.min(warm, solvers), solvers);
    for (let k = 0; interactive && k < this.solvers.minThreads; k++)
      this.solvers.run(undefined, { name: 'warmUp' }).catch(() => undefined);
    this.calculator = pool('assist', 0, 1);
    this.assistant = interactive ? pool('assist', 1, 1) : undefined;
  }

  async assist<Task extends keyof Tasks>(
    task: Task,
    ...args: Parameters<Tasks[Task]>
  ): Promise<ReturnType<Tasks[Task]>> {
    type Result = ReturnType<Tasks[Task]>;
    if (!this.assistant) return (TASKS[task] as (...args: unknown[]) => Result)(...args);
    return unwrap((await this.assistant.run({ task, args })) as Reply<Result>);
  }

  /** Like `assist`, for a task of some seconds, behind which the short ones must not wait. */
  async assistAside<Task extends keyof Tasks>(
    task: Task,
    ...args: Parameters<Tasks[Task]>
  ): Promise<ReturnType<Tasks[Task]>> {
    if (!this.assistant) return this.assist(task, ...args);
    return unwrap((await this.calculator.run({ task, args })) as Reply<ReturnType<Tasks[Task]>>);
  }

  /** Like `assist`, for a task that may take long. Gives undefined if it is stopped. */
  async compute<Task extends keyof Tasks>(
    task: Task,
    signal: AbortSignal,
    ...args: Parameters<Tasks[Task]>
  ): Promise<ReturnType<Tasks[Task]> | undefined> {
    try {
      return unwrap(
        (await this.calculator.run({ task, args }, { signal })) as Reply<ReturnType<Tasks[Task]>>,
      );
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    }
  }

  /** Solves a run. `onMessage` may keep no snapshot. If it throws, the run is stopped and that error is passed on. */
  async solve(
    job: RunJob,
    signal: AbortSignal,
    onMessage: (message: RunMessage) => void,
    runsUnderWay = 1,
  ): Promise<RunReport> {
    const { port1: ours, port2: port } = new MessageChannel();
    const signals = new Int32Array(
      new SharedArrayBuffer(SIGNALS.count * Int32Array.BYTES_PER_ELEMENT),
    );
    const cancel = (): void => void Atomics.store(signals, SIGNALS.cancelled, 1);
    const failures: unknown[] = [];

    const receive = (message: RunMessage): void => {
      try {
        if (failures.length === 0) onMessage(message);
      } catch (error) {
        failures.push(error);
        cancel();
      }
      if (message.type !== 'snapshots') return;
      Atomics.sub(signals, SIGNALS.backlog, kilobytesOf(message.snapshots));
      Atomics.notify(signals, SIGNALS.backlog);
      release(...message.snapshots.flatMap(({ state }) => state));
    };

    ours.on('message', receive);
    signal.addEventListener('abort', cancel);
    if (signal.aborted) cancel();
    const { compact, buffers } = compacted(job.case);
    const wanted = this.threads ?? threadsFor(job.start.faces.length - 1, runsUnderWay);
    const helpers = Math.min(wanted - 1, this.spareHelpers);
    this.spareHelpers -= helpers;
    let reply: Reply<RunReport>;
    try {
      reply = (await this.solvers.run(
        {
          job: { ...job, case: compact },
          channel: { port, signals, threads: 1 + helpers, workerFile: this.workerFile },
        },
        { transferList: [port, ...buffers] },
      )) as Reply<RunReport>;
    } finally {
      this.spareHelpers += helpers;
      // The reply comes by another way than the messages, and may overtake the last of them.
      for (let next; (next = receiveMessageOnPort(ours));) receive(next.message as RunMessage);
      ours.close();
    }
    if (failures.length > 0) throw failures[0];
    return unwrap(reply);
  }

  async close(): Promise<void> {
    await Promise.all(
      [this.solvers, this.assistant, this.calculator].map((pool) => pool?.destroy()),
    );
  }
}
