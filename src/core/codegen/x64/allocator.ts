import type { Node } from '../graph.ts';
import type { Frame } from './frame.ts';
import type { Form } from './instructions.ts';
import type { Operand, Place, Register } from './operands.ts';

/**
 * Register allocation for straight-line code, in one pass. When registers run out, the value that
 * is needed last gives way (Belady's rule).
 */

export type Emit = (form: Form, ...operands: Operand[]) => void;

/** Registers of one kind, and the instructions that move their values. */
export interface Bank {
  registers: Register[];
  load: Form;
  store: Form;
}

/** A value that memory holds already needs no store, so it gives way this much more readily. */
const SAVED_STORE = 4;

interface Value {
  /** The steps that will read it, the next one last. */
  uses: number[];
  register?: Register;
  /** Where memory holds it. */
  place?: Place;
  isSpilled: boolean;
}

/** A leaf that is at home in a register is needed for ever, so that nothing overwrites it. */
function valueAt(home: Register | Place | undefined): Value {
  return home && home.kind !== 'place'
    ? { uses: [Infinity], register: home, place: undefined, isSpilled: false }
    : { uses: [], register: undefined, place: home, isSpilled: false };
}

/** Each step asks for its operands, then for the register of its result, and ends. */
export class Allocator {
  private readonly values = new Map<Node, Value>();
  private readonly holders = new Map<Register, Value>();
  private readonly steps: Value[][];
  private readonly frame: Frame;
  private readonly emit: Emit;
  private now = 0;

  /** `steps` holds each step's operands. `homeOf` says where a leaf is found: in memory, or in a register of no bank. */
  constructor(
    steps: Node[][],
    homeOf: (node: Node) => Register | Place | undefined,
    frame: Frame,
    emit: Emit,
  ) {
    const valueOf = (node: Node): Value => {
      const value = this.values.get(node) ?? valueAt(homeOf(node));
      this.values.set(node, value);
      return value;
    };
    this.steps = steps.map((operands) => [...new Set(operands)].map(valueOf));
    for (let step = steps.length - 1; step >= 0; step--)
      for (const value of this.steps[step]) value.uses.push(step);
    this.frame = frame;
    this.emit = emit;
  }

  isHeld(node: Node): boolean {
    return this.valueOf(node).register !== undefined;
  }

  /** Whether it is in a register that is free after this step. */
  isExpiring(node: Node): boolean {
    return this.isHeld(node) && this.valueOf(node).uses.length === 1;
  }

  inRegister(node: Node, bank: Bank): Register {
    const value = this.valueOf(node);
    return value.register ?? this.hold(value, this.copyOf(value, bank));
  }

  /** A load that is needed again takes a free register: most of them straddle two cache lines. */
  anywhere(node: Node, bank: Bank): Register | Place {
    const { register, place, uses } = this.valueOf(node);
    if (register) return register;
    const isWorthHolding = node.op === 'load' && uses.length > 1 && this.freeIn(bank);
    return place && !isWorthHolding ? place : this.inRegister(node, bank);
  }

  /** A register with the value of `node`, which the step may overwrite. */
  disposable(node: Node, bank: Bank): Register {
    return this.isExpiring(node)
      ? this.inRegister(node, bank)
      : this.copyOf(this.valueOf(node), bank);
  }

  /** A register for the result, which may be that of an operand. */
  forResult(bank: Bank): Register {
    for (const { register, uses } of this.steps[this.now])
      if (register?.kind === bank.registers[0].kind && uses.length === 1) return register;
    return this.vacate(bank);
  }

  endStep(result?: { node: Node; register: Register }): void {
    for (const value of this.steps[this.now++]) {
      value.uses.pop();
      if (value.uses.length > 0) continue;
      if (value.register) this.holders.delete(value.register);
      if (value.isSpilled && value.place) this.frame.release(value.place);
    }
    if (result) this.hold(this.valueOf(result.node), result.register);
  }

  /** A register that holds nothing, and is none of this step's operands. */
  vacate(bank: Bank): Register {
    const free = this.freeIn(bank);
    if (free) return free;
    let [register, longest] = [bank.registers[0], -1];
    for (const candidate of bank.registers) {
      const { uses, place } = this.holders.get(candidate) as Value;
      const wait = (uses[uses.length - 1] - this.now) * (place ? SAVED_STORE : 1);
      if (wait > longest) [register, longest] = [candidate, wait];
    }
    const evicted = this.holders.get(register) as Value;
    if (!evicted.place) {
      evicted.place = this.frame.take();
      evicted.isSpilled = true;
      this.emit(bank.store, evicted.place, register);
    }
    evicted.register = undefined;
    this.holders.delete(register);
    return register;
  }

  private valueOf(node: Node): Value {
    return this.values.get(node) as Value;
  }

  private freeIn({ registers }: Bank): Register | undefined {
    return registers.find((register) => !this.holders.has(register));
  }

  private hold(value: Value, register: Register): Register {
    this.holders.set(register, value);
    return (value.register = register);
  }

  private copyOf(value: Value, bank: Bank): Register {
    const register = this.vacate(bank);
    this.emit(bank.load, register, value.register ?? (value.place as Place));
    return register;
  }
}
