import type { Loop } from './loop.ts';

/** What turns loops into code that runs. Nothing outside a back end knows how wide it is. */

/** It can be sent to another thread if it is shared. */
export interface Memory {
  readonly buffer: ArrayBufferLike;
}

/**
 * A compiled loop. It takes the number of cells, then its arguments; pointers count doubles. It
 * works in whole turns, so it may store up to `lanes − 1` cells too many, and read a turn beyond
 * those. Its result heeds only the cells that were asked for.
 */
export type Routine = (cells: number, ...args: number[]) => number;

/** Compiled loops. It is plain data, and can be sent to another thread. */
export interface Program<Code = unknown> {
  /** The doubles at the start of memory that the program keeps for itself. */
  reserved: number;
  code: Code;
}

export interface Backend<Code = unknown> {
  name: string;
  /** How many cells a loop takes in one turn: a power of two, up to `MAX_LANES`. */
  lanes: number;
  /** The most doubles that one memory can hold. */
  maxDoubles: number;
  /** Borrows a memory that starts with so many zeros, for one thread or `shared` between several. */
  allocate(doubles: number, shared: boolean): Memory;
  compile(loops: Record<string, Loop>, shared: boolean): Program<Code>;
  /** The same code, with each constant that `changes` lists replaced. Absent where constants are code. */
  withConstants?(program: Program<Code>, changes: ReadonlyMap<number, number>): Program<Code>;
  /** Writes the program into the memory's `reserved` part, which must then be left alone, and gives its loops by name. */
  link(program: Program<Code>, memory: Memory): Record<string, Routine>;
  /** The same loops, for a memory that another thread has linked. It writes nothing. */
  attach(program: Program<Code>, memory: Memory): Record<string, Routine>;
}

/** What a back end throws when it cannot serve after all. The run then goes on with WebAssembly. */
export class BackendRefusal extends Error {}

export const MAX_LANES = 8;
export const DOUBLE_BYTES = 8;
