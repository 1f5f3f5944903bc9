import { DOUBLE_BYTES } from '../backend.ts';
import { at, r11, type Place } from './operands.ts';

/**
 * A routine finds all that it needs in its frame. The caller fills in the head, and the routine
 * keeps in the rest whatever does not fit in registers. The frame is not on the stack, so it may
 * have any size.
 */

/** The head, counted in words of eight bytes. */
export const HEAD = {
  // These three are addresses.
  routine: 0,
  memory: 1,
  constants: 2,
  // These are doubles.
  result: 3,
  cells: 4,
  args: 5,
} as const;

/** A frame begins on a cache line, so that no vector in it straddles two. */
export const CACHE_LINE_BYTES = 64;

/** The register that points at the frame. Neither convention preserves it. */
export const FRAME = r11;

export const inHead = (word: number): Place => at(FRAME, word * DOUBLE_BYTES);

export const roundedUp = (value: number, unit: number): number => unit * Math.ceil(value / unit);

/** Hands out the slots behind the head. Each holds a vector. */
export class Frame {
  bytes: number;
  private readonly slotBytes: number;
  private readonly vacant: Place[] = [];

  constructor(args: number, lanes: number) {
    this.bytes = roundedUp((HEAD.args + args) * DOUBLE_BYTES, CACHE_LINE_BYTES);
    this.slotBytes = lanes * DOUBLE_BYTES;
  }

  take(): Place {
    return this.vacant.pop() ?? at(FRAME, (this.bytes += this.slotBytes) - this.slotBytes);
  }

  release(slot: Place): void {
    this.vacant.push(slot);
  }
}
