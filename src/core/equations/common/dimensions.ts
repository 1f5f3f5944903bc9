export const BASE_DIMENSIONS = ['mass', 'length', 'time', 'temperature'] as const;

export type BaseDimension = (typeof BASE_DIMENSIONS)[number];

/** The powers of the base dimensions in a quantity. A pure number has none. */
export type Dimension = Partial<Record<BaseDimension, number>> & {
  /** The unit's name in SI, where it has one that says more than its powers do. */
  inSI?: string;
};

export const LENGTH: Dimension = { length: 1 };
export const TIME: Dimension = { time: 1 };
export const SPEED: Dimension = { length: 1, time: -1 };
export const PRESSURE: Dimension = { mass: 1, length: -1, time: -2, inSI: 'Pa' };
export const PURE_NUMBER: Dimension = {};
