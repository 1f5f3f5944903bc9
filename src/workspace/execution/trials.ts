import { MessageChannel } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import type { Case, OpenCase } from '../../core/case/schema.ts';
import type { Accuracy } from '../../core/fit/accuracy.ts';
import type { Fit } from '../../core/fit/fit.ts';
import type { Preview } from '../../core/fit/preview.ts';
import type { Reply } from '../../worker/protocol.ts';
import { startPool } from './pool.ts';
import { unwrap } from './workers.ts';

type Search = 'fit' | 'accuracy' | 'finestMesh';
type Progress = (share: number) => void;

/** Runs that are never stored. They have threads of their own, so no queue of runs holds them up. */
export class Trials {
  private readonly previewer: Piscina;
  /** It serves one search at a time. */
  private readonly searcher: Piscina;
  private fitting: AbortController | undefined;

  constructor(workerFile: string) {
    this.previewer = startPool(workerFile, 'preview', { minThreads: 0, maxThreads: 1 });
    this.searcher = startPool(workerFile, 'fit', { minThreads: 0, maxThreads: 1 });
  }

  async preview(source: OpenCase): Promise<Preview> {
    return unwrap((await this.previewer.run({ source })) as Reply<Preview>);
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
  private async search<T>(name: Search, job: object, onProgress: Progress): Promise<T | undefined> {
    this.cancelFit();
    const { signal } = (this.fitting = new AbortController());
    const { port1: ours, port2: theirs } = new MessageChannel();
    ours.on('message', onProgress);
    try {
      const options = { name, signal, transferList: [theirs] };
      return unwrap((await this.searcher.run({ ...job, progress: theirs }, options)) as Reply<T>);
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
    await Promise.all([this.previewer.destroy(), this.searcher.destroy()]);
  }
}
