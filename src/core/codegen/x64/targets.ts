import { range } from '../../base/lists.ts';
import type { CallingConvention } from './conventions.ts';
import { AVX2, AVX512, type Form } from './instructions.ts';
import type { Register } from './operands.ts';

/** The two instruction sets that we write for. */
export interface InstructionSet {
  lanes: number;
  vectors: Register[];
  /** Where comparisons go. AVX2 has no such registers, and keeps them in vectors. */
  masks?: Register[];
  round: Form;
  blend: Form;
}

const registers = (kind: Register['kind'], count: number): Register[] =>
  range(count).map((index) => ({ kind, index }));

export const INSTRUCTION_SETS = {
  // Mask 0 stands for "every lane".
  avx512: {
    lanes: 8,
    vectors: registers('zmm', 32),
    masks: registers('mask', 8).slice(1),
    round: AVX512.round,
    blend: AVX512.blend,
  },
  avx2: { lanes: 4, vectors: registers('ymm', 16), round: AVX2.round, blend: AVX2.blend },
} satisfies Record<string, InstructionSet>;

export type InstructionSetName = keyof typeof INSTRUCTION_SETS;

export interface Target {
  set: InstructionSet;
  convention: CallingConvention;
}
