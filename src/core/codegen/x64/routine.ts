import { range } from '../../base/lists.ts';
import { DOUBLE_BYTES } from '../backend.ts';
import type { Node, Primitive } from '../graph.ts';
import { operandsOf, type Plan, type Step } from '../plan.ts';
import { Allocator, type Bank, type Emit } from './allocator.ts';
import { CONSTANTS, type Constants } from './constants.ts';
import { FRAME, Frame, HEAD, inHead } from './frame.ts';
import { AVX512, GENERAL, PACKED, SCALAR, type Instruction } from './instructions.ts';
import { at, rcx, xmm, type Place, type Register } from './operands.ts';
import { OPERATIONS } from './operations.ts';
import { Pointers } from './pointers.ts';
import type { Target } from './targets.ts';

/** Counts the cells' bytes, from below up to zero. It ends at the bytes that the last turn took too many. */
const COUNTER = rcx;

/** Writes a loop, for at least one cell, as a function of its frame. */
export class RoutineWriter {
  readonly instructions: Instruction[] = [];
  readonly frame: Frame;
  private readonly target: Target;
  private readonly constants: Constants;
  private readonly pointers: Pointers;
  private readonly vectors: Bank;
  private readonly masks: Bank;
  private readonly parameters = new Map<number, Place>();
  private readonly carried: Place[];
  /** The maximum of the latest turn is kept apart, since some of its lanes may not count. */
  private readonly maxima: { earlier: Place; latest: Place };

  constructor(plan: Plan, target: Target, constants: Constants) {
    const { lanes, vectors, masks } = target.set;
    const frame = new Frame(plan.args.length, lanes);
    this.frame = frame;
    this.target = target;
    this.constants = constants;
    this.pointers = new Pointers(plan);
    this.vectors = { registers: vectors, load: PACKED.load, store: PACKED.store };
    this.masks = masks
      ? { registers: masks, load: AVX512.loadMask, store: AVX512.storeMask }
      : this.vectors;
    this.carried = range(plan.carried).map(() => frame.take());
    this.maxima = { earlier: frame.take(), latest: frame.take() };

    this.asFunction(() => {
      this.takeArguments(plan);
      this.writeSteps(plan.opening);
      const top = this.instructions.length;
      this.writeSteps(plan.turn);
      this.pointers.advance(this.emit);
      this.emit(GENERAL.addImmediate, COUNTER, lanes * DOUBLE_BYTES);
      this.emit(GENERAL.jumpIfNegative, top);
      this.giveMaximum();
    });
  }

  private readonly emit: Emit = (form, ...operands) => {
    for (const operand of operands) this.pointers.fetch(this.emit, operand);
    this.instructions.push({ form, operands });
  };

  private asFunction(body: () => void): void {
    const { emit } = this;
    const { argument, preserved } = this.target.convention;
    const saved = preserved
      .filter((register) => register.kind === 'xmm' || this.pointers.registers.includes(register))
      .map((register) => ({
        register,
        slot: this.frame.take(),
        moves: register.kind === 'xmm' ? PACKED : GENERAL,
      }));
    emit(GENERAL.load, FRAME, argument);
    for (const { register, slot, moves } of saved) emit(moves.store, slot, register);
    body();
    // Code without AVX is slow while the registers' upper halves hold anything.
    emit(PACKED.zeroUpperHalves);
    for (const { register, slot, moves } of saved) emit(moves.load, register, slot);
    emit(GENERAL.return);
  }

  private takeArguments({ args }: Plan): void {
    const { emit } = this;
    const [vector] = this.vectors.registers;
    emit(GENERAL.load, CONSTANTS, inHead(HEAD.constants));
    emit(SCALAR.truncate, COUNTER, inHead(HEAD.cells));
    emit(GENERAL.multiplyImmediate, COUNTER, COUNTER, -DOUBLE_BYTES);
    this.pointers.start(emit);
    args.forEach(({ kind }, k) => {
      if (kind !== 'parameter') return;
      const slot = this.frame.take();
      this.parameters.set(k, slot);
      emit(PACKED.broadcast, vector, inHead(HEAD.args + k));
      emit(PACKED.store, slot, vector);
    });
    emit(PACKED.load, vector, this.constants.zero);
    for (const slot of Object.values(this.maxima)) emit(PACKED.store, slot, vector);
  }

  private readonly placeOf = (node: Node): Place | undefined => {
    if (node.op === 'load') return this.pointers.placeOf(node.address);
    if (node.op === 'constant') return this.constants.of(node.value);
    if (node.op === 'parameter') return this.parameters.get(node.index);
    return node.op === 'carried' ? this.carried[node.index] : undefined;
  };

  private writeSteps(steps: Step[]): void {
    const { emit, vectors, masks, constants } = this;
    const allocator = new Allocator(steps.map(operandsOf), this.placeOf, this.frame, emit);
    const context = { set: this.target.set, allocator, emit, vectors, masks, constants };
    const store = (place: Place, node: Node): void => {
      const bank = node.op === 'less' ? masks : vectors;
      emit(bank.store, place, allocator.inRegister(node, bank));
    };
    for (const step of steps) {
      const { value: node } = step;
      if (step.kind === 'compute') {
        const register = OPERATIONS[node.op as Primitive](context, ...node.args);
        allocator.endStep({ node, register });
        continue;
      }
      if (step.kind === 'store') store(this.pointers.placeOf(step.address), node);
      if (step.kind === 'carry') store(this.carried[step.index], node);
      if (step.kind === 'maximum') {
        const register = allocator.vacate(vectors);
        emit(PACKED.load, register, this.maxima.latest);
        this.countIn(register);
        store(this.maxima.latest, node);
      }
      allocator.endStep();
    }
  }

  /** Raises the earlier maxima to those in `register`. NaN does not count. */
  private countIn(register: Register): void {
    this.emit(PACKED.max, register, register, this.maxima.earlier);
    this.emit(PACKED.store, this.maxima.earlier, register);
  }

  private giveMaximum(): void {
    const { emit, maxima } = this;
    const [[vector], largest] = [this.vectors.registers, xmm(0)];
    emit(GENERAL.add, COUNTER, CONSTANTS);
    emit(PACKED.load, vector, at(COUNTER, this.constants.everyBit.offset));
    emit(PACKED.and, vector, vector, maxima.latest);
    this.countIn(vector);
    for (let lane = 1; lane < this.target.set.lanes; lane++)
      emit(SCALAR.max, largest, largest, at(FRAME, maxima.earlier.offset + lane * DOUBLE_BYTES));
    emit(SCALAR.store, inHead(HEAD.result), largest);
  }
}
