import { range } from '../../base/lists.ts';
import { r12, r13, r14, r15, rbp, rbx, rcx, rdi, rsi, xmm, type Register } from './operands.ts';

/**
 * How a system calls a function. Ours take one pointer, return nothing, and leave the stack alone, so
 * they need not probe its pages as Windows demands of a large frame.
 */
export interface CallingConvention {
  argument: Register;
  /** What the caller expects to find unchanged. */
  preserved: Register[];
}

/** Linux and macOS. */
export const SYSTEM_V: CallingConvention = {
  argument: rdi,
  preserved: [rbx, rbp, r12, r13, r14, r15],
};

export const WINDOWS: CallingConvention = {
  argument: rcx,
  preserved: [...SYSTEM_V.preserved, rsi, rdi, ...range(10).map((k) => xmm(6 + k))],
};
