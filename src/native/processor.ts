import { DOUBLE_BYTES, type Memory } from '../core/codegen/backend.ts';
import { webAssembly } from '../core/codegen/wasm.ts';
import { encode } from '../core/codegen/x64/encoder.ts';
import { pagesOf } from '../core/codegen/x64/program.ts';
import { servicesFor } from '../core/codegen/x64/services.ts';
import { load } from './loader.ts';
import type { System } from './system.ts';

export type Answer = Record<'eax' | 'ebx' | 'ecx' | 'edx', number>;

const QUERY_WORDS = 4;

/** This thread's way into machine code. */
export class Processor {
  readonly system: System;
  /** Runs the routine that the frame at this address names. */
  readonly enter: (frame: bigint) => void;
  /** The services' code, and behind it the registers of a query. */
  private readonly memory: Memory;
  private readonly codeBytes: number;
  private readonly queries: Record<'cpuid' | 'xgetbv', (registers: bigint) => void>;

  constructor(system: System) {
    const { cpuid, xgetbv, enter } = servicesFor(system.convention);
    const { pages, starts } = pagesOf([cpuid, xgetbv, enter].map(encode));
    this.system = system;
    this.codeBytes = pages.length;
    this.memory = webAssembly.allocate(pages.length / DOUBLE_BYTES + QUERY_WORDS, false);
    const address = load(system, this.memory, pages, pages.length);
    const functions = starts.map((start) => system.functionAt(address + BigInt(start)));
    this.queries = { cpuid: functions[0], xgetbv: functions[1] };
    this.enter = functions[2];
  }

  /** Runs an instruction with this number in eax, and 0 in ecx. */
  ask(instruction: 'cpuid' | 'xgetbv', leaf = 0): Answer {
    const { memory, codeBytes, system } = this;
    const words = new BigUint64Array(memory.buffer, codeBytes, QUERY_WORDS).fill(0n);
    words[0] = BigInt(leaf);
    this.queries[instruction](system.addressOf(new Uint8Array(memory.buffer, codeBytes)));
    const [eax, ebx, ecx, edx] = Array.from(words, Number);
    return { eax, ebx, ecx, edx };
  }
}
