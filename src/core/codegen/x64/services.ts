import { DOUBLE_BYTES } from '../backend.ts';
import type { CallingConvention } from './conventions.ts';
import { FRAME, HEAD, inHead } from './frame.ts';
import { GENERAL, instruction, type Form, type Instruction } from './instructions.ts';
import { at, r10, rax, rbx, rcx, rdx } from './operands.ts';

/** Three small functions that every x86-64 processor can run. Each takes one pointer. */

/** The registers of a query, in the order of the words at the pointer. */
const QUERY_REGISTERS = [rax, rbx, rcx, rdx];

/** Loads the four registers, runs one instruction, and stores them again. */
function query(form: Form, { argument }: CallingConvention): Instruction[] {
  return [
    instruction(GENERAL.load, FRAME, argument),
    instruction(GENERAL.load, r10, rbx),
    ...QUERY_REGISTERS.map((register, word) => instruction(GENERAL.load, register, inHead(word))),
    instruction(form),
    ...QUERY_REGISTERS.map((register, word) => instruction(GENERAL.store, inHead(word), register)),
    instruction(GENERAL.load, rbx, r10),
    instruction(GENERAL.return),
  ];
}

export function servicesFor(
  convention: CallingConvention,
): Record<'cpuid' | 'xgetbv' | 'enter', Instruction[]> {
  return {
    cpuid: query(GENERAL.cpuid, convention),
    xgetbv: query(GENERAL.xgetbv, convention),
    // Goes on with the routine that a frame names, so that one foreign function serves them all.
    enter: [instruction(GENERAL.jumpTo, at(convention.argument, HEAD.routine * DOUBLE_BYTES))],
  };
}
