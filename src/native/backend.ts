import {
  DOUBLE_BYTES,
  type Backend,
  type Memory,
  type Program,
  type Routine,
} from '../core/codegen/backend.ts';
import { canFuse, webAssembly } from '../core/codegen/wasm.ts';
import { CACHE_LINE_BYTES, HEAD } from '../core/codegen/x64/frame.ts';
import { machineCode, type MachineCode, type RoutineEntry } from '../core/codegen/x64/program.ts';
import { INSTRUCTION_SETS, type InstructionSetName } from '../core/codegen/x64/targets.ts';
import { load } from './loader.ts';
import type { Processor } from './processor.ts';

/** A program in its memory, with this thread's frame for it. It keeps both alive. */
class LinkedProgram {
  private readonly processor: Processor;
  private readonly memory: Memory;
  private readonly reserved: number;
  private readonly address: bigint;
  private readonly frame: bigint;
  /** The head of the frame, as addresses and as numbers. */
  private readonly addresses: BigUint64Array;
  private readonly numbers: Float64Array;

  constructor(processor: Processor, { code, reserved }: Program<MachineCode>, memory: Memory) {
    const { system } = processor;
    this.processor = processor;
    this.memory = memory;
    this.reserved = reserved;
    this.address = load(system, memory, code.image, code.codeBytes);

    const room = new ArrayBuffer(code.frameBytes + CACHE_LINE_BYTES);
    const start = system.addressOf(new Uint8Array(room));
    const padding = CACHE_LINE_BYTES - Number(start % BigInt(CACHE_LINE_BYTES));
    this.frame = start + BigInt(padding);
    this.addresses = new BigUint64Array(room, padding);
    this.numbers = new Float64Array(room, padding);
    this.addresses[HEAD.memory] = this.address;
    this.addresses[HEAD.constants] = this.address + BigInt(code.codeBytes);
  }

  /** Machine code would go wherever its pointers lead, so each call is first checked against the memory's bounds. */
  routine({ start, args: count, reaches }: RoutineEntry, lanes: number): Routine {
    const entry = this.address + BigInt(start);
    const [first, end] = [this.reserved, this.memory.buffer.byteLength / DOUBLE_BYTES];
    const turnsPerCell = 1 / lanes;
    return (cells, ...args) => {
      if (!(cells >= 1)) return 0;
      const { addresses, numbers } = this;
      addresses[HEAD.routine] = entry;
      numbers[HEAD.cells] = cells;
      for (let k = 0; k < count; k++) numbers[HEAD.args + k] = args[k];
      const laterTurns = Math.ceil(cells * turnsPerCell) - 1;
      for (let k = 0; k < reaches.length; k++) {
        const { argument, from, to, step } = reaches[k];
        const pointer = numbers[HEAD.args + argument];
        if (!(pointer + from >= first && pointer + to + laterTurns * step <= end))
          throw new RangeError('A loop of the kernel would reach beyond its memory.');
      }
      this.processor.enter(this.frame);
      return numbers[HEAD.result];
    };
  }
}

/** Compiles loops to machine code. The processor must have the instruction set. */
export function nativeBackend(
  name: InstructionSetName,
  processor: Processor,
): Backend<MachineCode> {
  const set = INSTRUCTION_SETS[name];
  const target = { set, convention: processor.system.convention };
  return {
    name,
    lanes: set.lanes,
    maxDoubles: webAssembly.maxDoubles,
    allocate: webAssembly.allocate,
    compile: (loops) => machineCode(loops, target, canFuse()),
    link(program, memory) {
      const linked = new LinkedProgram(processor, program, memory);
      const entries = Object.entries(program.code.routines);
      return Object.fromEntries(
        entries.map(([loop, entry]) => [loop, linked.routine(entry, set.lanes)]),
      );
    },
  };
}
