import { MAX_LANES } from '../codegen/backend.ts';
import type { BalanceLayout } from './balance-layout.ts';
import { GHOST_ROOM, scratchLayout } from './scratch.ts';

/** The most cells that share a stride with this many. */
export function capacityFor(cells: number): number {
  return 2 ** Math.max(10, Math.ceil(Math.log2(cells)));
}

/**
 * The distance between the arrays of two variables. It is compiled into the kernel, so it is
 * rounded up and meshes of similar size share one. The odd margin spreads arrays over the cache.
 */
export function strideFor(cells: number): number {
  return capacityFor(cells) + 2 * GHOST_ROOM + 152;
}

/** The address of cell 0 in a set of arrays that holds one state of the whole mesh. */
export type Register = number;

/** What sets the size of a run's memory. */
export interface MemoryNeeds {
  /** The most cells that there is room for. */
  capacity: number;
  variables: number;
  /** The coefficients per cell. */
  rowLength: number;
  balance?: BalanceLayout;
  /** The weights per face that give its slope. Without diffusion there are none. */
  slopeWeights?: number;
}

/** Where everything lies in a run's memory, counted in doubles. */
export interface MemoryMap extends MemoryNeeds {
  /** The distance between a cell's variables. */
  stride: number;
  registers: Register[];
  /** One for each thread. */
  scratches: number[];
  /** The columns of a balance law's geometry follow them. */
  widths: number;
  /** The inverse of the length ℓ that a wave may cross in a step: the width, or V/A if that is less. */
  inverseWidths: number;
  /** What the sources have added to each cell in this step, for each variable that is booked. */
  ledgers: number;
  coefficient: number;
  /** The coefficients, from the ghost cell −1 to a turn past the last that a loop takes. */
  table: number;
  /** With diffusion: the position of each face, and the table of its slope's weights. */
  positions: number;
  slopes: number;
  length: number;
}

const CACHE_LINE = 8;

export function mapMemory(
  needs: MemoryNeeds,
  start: number,
  registers: number,
  threads: number,
): MemoryMap {
  const { capacity, variables, rowLength, balance, slopeWeights = 0 } = needs;
  const stride = strideFor(capacity);
  let length = start;
  const reserve = (doubles: number): number => {
    const address = CACHE_LINE * Math.ceil(length / CACHE_LINE);
    length = address + doubles;
    return address;
  };
  const arrays = (count: number): number => reserve(count * stride) + GHOST_ROOM;
  // A spread would give each run's map another shape, and cost V8 the code that it has optimised.
  return {
    capacity,
    variables,
    rowLength,
    balance,
    slopeWeights,
    stride,
    registers: Array.from({ length: registers }, () => arrays(variables)),
    scratches: Array.from({ length: threads }, () =>
      reserve(balance?.scratchLength ?? scratchLayout(variables).length),
    ),
    widths: arrays(1 + (balance?.geometry.columns ?? 0)),
    inverseWidths: arrays(1),
    ledgers: arrays(balance?.booked.length ?? 0),
    coefficient: arrays(1),
    table: reserve(rowLength * (capacity + 2 + 2 * MAX_LANES)),
    positions: arrays(slopeWeights > 0 ? 1 : 0),
    slopes: reserve(slopeWeights * (capacity + 2 + 2 * MAX_LANES)),
    length,
  };
}
