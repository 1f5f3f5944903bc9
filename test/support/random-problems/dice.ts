import { createHash } from 'node:crypto';

/** Seeded choices. Numbers have four digits, so that a case that fails is easy to read. */
export function diceFor(seed) {
  let count = 0;
  const unit = () =>
    createHash('md5').update(`${seed} ${count++}`).digest().readUInt32LE() / 2 ** 32;
  return {
    between: (low, high) => rounded(low + (high - low) * unit()),
    logBetween: (low, high) => rounded(low * (high / low) ** unit()),
    whole: (low, high) => low + Math.floor((high - low + 1) * unit()),
    pick: (...choices) => choices[Math.floor(choices.length * unit())],
    chance: (share) => unit() < share,
  };
}

export const rounded = (value) => Number(value.toPrecision(4));
