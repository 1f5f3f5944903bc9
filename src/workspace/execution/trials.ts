import { MessageChannel } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import type { Case, OpenCase } from '../../core/case/schema.ts';
import type { Accuracy } from '../../core/fit/accuracy.ts';
import type { Fit } from '../../core/fit/fit.ts';
import type { Preview } from '../../core/fit/preview.ts';
import type { Reply } from '../../worker/protocol.ts';
import { startPool } from './pool.ts';
import { unwrap } from './workers.ts';

type Task = 'preview' | 'fit' | 'accuracy' | 'finestMesh';
type Progress = (share: number) => void;

/** Runs that are never stored. They have threads of their own, so no queue of runs holds them up. */
export class Trials {
  private readonly workerFile: string;
  private readonly threads = new Map<string, Piscina>();
  private fitting: AbortController | undefined;

  constructor(workerFile: string) {
    this.workerFile = workerFile;
  }

  preview(source: OpenCase): Promise<Preview> {
    return this.perform('preview', { source });
  }

  fit(source: OpenCase, onProgress: Progress): Promise<Fit | undefined> {
    return this.search('fit', { source }, onProgress);
  }

  findAccuracy(source: Case, target: number, onProgress: Progress): Promise<Accuracy | undefined> {
    return this.search('accuracy', { source, target }, onProgress);
  }

  finestMesh(
    source: Case,
    until: number | undefined,
    onProgress: Progress,
  ): Promise<Float64Array | undefined> {
    return this.search('finestMesh', { source, until }, onProgress);
  }

  /** Cancels any earlier search. The result is undefined if this one is cancelled. */
  private async search<T>(task: Task, job: object, onProgress: Progress): Promise<T | undefined> {
    this.cancelFit();
    const { signal } = (this.fitting = new AbortController());
    const { port1: ours, port2: theirs } = new MessageChannel();
    ours.on('message', onProgress);
    try {
      return await this.perform<T>(
        task,
        { ...job, progress: theirs },
        { signal, transferList: [theirs] },
      );
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    } finally {
      ours.close();
    }
  }

  cancelFit(): void {
    this.fitting?.abort();
  }

  async close(): Promise<void> {
    this.cancelFit();
    await Promise.all([...this.threads.values()].map((thread) => thread.destroy()));
  }

  private async perform<T>(
    task: Task,
    job: object,
    options?: Parameters<Piscina['run']>[1],
  ): Promise<T> {
    const thread = this.threads.get(task) ?? this.startThread(task);
    return unwrap((await thread.run(job, options)) as Reply<T>);
  }

  private startThread(task: string): Piscina {
    const thread = startPool(this.workerFile, task, { minThreads: 0, maxThreads: 1 });
    this.threads.set(task, thread);
    return thread;
  }
}
