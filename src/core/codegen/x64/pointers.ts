import { DOUBLE_BYTES } from '../backend.ts';
import type { Address } from '../graph.ts';
import { loadsOf, storesOf, type Plan } from '../plan.ts';
import type { Emit } from './allocator.ts';
import { HEAD, inHead } from './frame.ts';
import { GENERAL, SCALAR } from './instructions.ts';
import * as operands from './operands.ts';
import { at, rax, type Operand, type Place, type Register } from './operands.ts';

const { rbx, rbp, rdx, rsi, rdi, r8, r9, r12, r13, r14, r15 } = operands;
/** Those that need not be preserved come first. */
const POINTER_REGISTERS = [rdx, r8, r9, rsi, rdi, rbx, rbp, r12, r13, r14, r15];

interface Pointer {
  /** The word of the frame in which it arrives. */
  word: Place;
  /** A pointer for which no register is left stays in that word, and is fetched into rax for each use. */
  home: Register | Place;
  stepBytes: number;
}

/** The pointers that a loop uses, and where they are kept. */
export class Pointers {
  readonly registers: Register[];
  private readonly pointers = new Map<number, Pointer>();
  private readonly fetchedFrom = new Map<Operand, Place>();

  constructor({ args, opening, turn }: Plan) {
    const steps = [...opening, ...turn];
    const used = new Set([...loadsOf(steps), ...storesOf(steps)].map(({ pointer }) => pointer));
    args.forEach((arg, k) => {
      if (arg.kind !== 'pointer' || !used.has(k)) return;
      const word = inHead(HEAD.args + k);
      const home = POINTER_REGISTERS.at(this.pointers.size) ?? word;
      this.pointers.set(k, { word, home, stepBytes: arg.step * DOUBLE_BYTES });
    });
    this.registers = POINTER_REGISTERS.slice(0, this.pointers.size);
  }

  placeOf({ pointer, offset }: Address): Place {
    const { home } = this.pointers.get(pointer) as Pointer;
    const place = at(home.kind === 'place' ? rax : home, offset * DOUBLE_BYTES);
    if (home.kind === 'place') this.fetchedFrom.set(place, home);
    return place;
  }

  /** Makes an operand ready for the instruction that follows. */
  fetch(emit: Emit, operand: Operand): void {
    const word = this.fetchedFrom.get(operand);
    if (word) emit(GENERAL.load, rax, word);
  }

  /** They arrive as counts of doubles, and become addresses. */
  start(emit: Emit): void {
    for (const { word, home } of this.pointers.values()) {
      const register = home.kind === 'place' ? rax : home;
      emit(SCALAR.truncate, register, word);
      emit(GENERAL.multiplyImmediate, register, register, DOUBLE_BYTES);
      emit(GENERAL.add, register, inHead(HEAD.memory));
      if (home.kind === 'place') emit(GENERAL.store, home, register);
    }
  }

  advance(emit: Emit): void {
    for (const { home, stepBytes } of this.pointers.values())
      emit(GENERAL.addImmediate, home, stepBytes);
  }
}
