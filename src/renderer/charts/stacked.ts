/** In place of a quantity's name: all the primitive variables, above one another. */
export const STACKED = 'all-primitives';
