import { DOUBLE_BYTES } from '../backend.ts';
import { at, r10, type Place } from './operands.ts';

/** The register that points at the constants. Neither convention preserves it. */
export const CONSTANTS = r10;

const EVERY_BIT = 2n ** 64n - 1n;
const SIGN_BIT = 2n ** 63n;

const bitsOf = (value: number): bigint => new BigUint64Array(Float64Array.of(value).buffer)[0];

/** The numbers of a program, each once per lane. They are data, and lie apart from the code. */
export class Constants {
  /** Zeros follow it. So a vector that is read n doubles further on has zeros in its last n lanes. */
  readonly everyBit: Place;
  readonly zero: Place;
  readonly signBit: Place;
  readonly allButSignBit: Place;
  private readonly places = new Map<bigint, Place>();
  private readonly lanes: number;

  constructor(lanes: number) {
    this.lanes = lanes;
    this.everyBit = this.withBits(EVERY_BIT);
    this.zero = this.withBits(0n);
    this.signBit = this.withBits(SIGN_BIT);
    this.allButSignBit = this.withBits(EVERY_BIT ^ SIGN_BIT);
  }

  of(value: number): Place {
    return this.withBits(bitsOf(value));
  }

  bytes(): Uint8Array {
    const words = new BigUint64Array(this.places.size * this.lanes);
    [...this.places.keys()].forEach((bits, k) => words.fill(bits, k * this.lanes));
    return new Uint8Array(words.buffer);
  }

  private withBits(bits: bigint): Place {
    const { places, lanes } = this;
    const place = places.get(bits) ?? at(CONSTANTS, places.size * lanes * DOUBLE_BYTES);
    places.set(bits, place);
    return place;
  }
}
