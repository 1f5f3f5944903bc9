import type { Domain } from '../../core/mesh/spec.ts';

/** The stretch of x that several plots show, and the cursor that they share. */
export class Viewport {
  cursor = $state<number>();
  #zoomed = $state.raw<{ range: Domain; of: string }>();
  readonly #domainOf: () => Domain;

  /** As text, so that a new array with the same ends disturbs nothing. */
  readonly #ends = $derived.by(() => this.#domainOf().join());
  readonly domain = $derived(this.#ends.split(',').map(Number) as [number, number]);
  readonly range: Domain = $derived(
    this.#zoomed?.of === this.#ends ? this.#zoomed.range : this.domain,
  );
  readonly isZoomed = $derived(this.range !== this.domain);

  constructor(domainOf: () => Domain) {
    this.#domainOf = domainOf;
  }

  /** Shows as much of this stretch as the domain and the precision of x allow. */
  show(from: number, to: number): void {
    const [left, right] = this.domain;
    const span = Math.max(to - from, 1e-11 * Math.max(Math.abs(left), Math.abs(right)));
    if (span >= right - left) return this.reset();
    const start = Math.min(Math.max(from, left), right - span);
    this.#zoomed = { range: [start, start + span], of: this.#ends };
  }

  /** A factor above 1 shows more. The point `about` stays where it is. */
  zoom(factor: number, about = (this.range[0] + this.range[1]) / 2): void {
    const [from, to] = this.range;
    this.show(about + (from - about) * factor, about + (to - about) * factor);
  }

  pan(distance: number): void {
    if (this.isZoomed) this.show(this.range[0] + distance, this.range[1] + distance);
  }

  /** Pans, if need be, to bring x into sight. */
  reveal(x: number): void {
    const [from, to] = this.range;
    if (x < from || x > to) this.pan(x - (from + to) / 2);
  }

  reset(): void {
    this.#zoomed = undefined;
  }
}
