import type { Register } from './layout.ts';

/** What the kernel can be asked to do with each block of cells. */

/** One forward Euler step of size `dt` from `input` to `output`, blended with earlier states. */
export interface StageTask {
  kind: 'stage';
  input: Register;
  output: Register;
  dt: number;
  blends: { register: Register; weight: number }[];
  globalSpeed: number;
  /** For sources: the time of `input`, the stage's number, and the part of the step for which its rates count. */
  time: number;
  stage: number;
  duration: number;
}

/** The largest wave speed, or as a `rate` the largest speed over the width of a cell beside it, or the largest 3ν/Δx² at an inner face. */
export interface WaveTask {
  kind: 'speed' | 'rate' | 'diffusion';
  input: Register;
}

/** The largest rate that a source sets for a step from `time` of up to `horizon`. */
export interface SourceTask {
  kind: 'source';
  input: Register;
  time: number;
  horizon: number;
}

export type Task = StageTask | WaveTask | SourceTask;
