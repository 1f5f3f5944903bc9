import { MessageChannel } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import type { OpenCase } from '../../core/case/schema.ts';
import type { Fit } from '../../core/fit/fit.ts';
import type { Preview } from '../../core/fit/preview.ts';
import type { Reply } from '../../worker/protocol.ts';
import { startPool } from './pool.ts';
import { unwrap } from './workers.ts';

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

  /** Cancels any earlier fit. The result is undefined if this one is cancelled. */
  async fit(source: OpenCase, onProgress: (share: number) => void): Promise<Fit | undefined> {
    this.cancelFit();
    const { signal } = (this.fitting = new AbortController());
    const { port1: ours, port2: theirs } = new MessageChannel();
    ours.on('message', onProgress);
    try {
      return await this.perform<Fit>(
        'fit',
        { source, progress: theirs },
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
    task: 'preview' | 'fit',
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
