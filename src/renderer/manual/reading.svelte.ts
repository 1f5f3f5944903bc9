import { Remembered } from '../state/remembered.svelte.ts';
import { CONTENTS_PATH, type Address } from './pages.ts';

/** An address, and how far its page was scrolled if the reader has been there. */
export interface Place extends Address {
  scrolled?: number;
}

/** Where the reader is, and the way back. */
class Reading {
  readonly #saved = new Remembered<Address>('manual.address', { path: CONTENTS_PATH });
  place = $state.raw<Place>(this.#saved.value);
  trail = $state.raw<Place[]>([]);

  open(address: Address): void {
    this.trail = [...this.trail, this.place];
    this.#show({ ...address });
  }

  back(): void {
    this.#show(this.trail.at(-1) ?? this.place);
    this.trail = this.trail.slice(0, -1);
  }

  #show(place: Place): void {
    this.place = place;
    this.#saved.value = { path: place.path, anchor: place.anchor };
  }
}

export const reading = new Reading();
