import { rounded } from './dice.ts';

/** A mesh of any type, of about 24 to 48 cells. */
export function randomMesh(dice, [left, right], along) {
  const cells = dice.whole(24, 48);
  const width = (right - left) / cells;
  const place = (share) => left + share * (right - left);
  const someWidth = () => rounded(width * dice.logBetween(0.3, 2));
  const section = () => [dice.between(1, 2), dice.between(1, 2), dice.logBetween(0.4, 2.5)];

  function faces() {
    let end = 0;
    const ends = Array.from({ length: cells }, () => (end += dice.logBetween(1, 6)));
    return [left, ...ends.slice(0, -1).map((sum) => place(sum / end)), right];
  }

  return dice.pick(
    () => ({ type: 'uniform', cells }),
    () => ({ type: 'uniform', cells }),
    () => ({ type: 'random', cells, xi: dice.between(0, 0.25) }),
    () => ({
      type: 'geometric',
      cells,
      ratio: dice.between(0.96, 1.06),
      focus: place(dice.pick(0, 0.25, 0.5)),
    }),
    () => ({
      type: 'layer',
      firstWidth: rounded(width / 3),
      ratio: dice.between(1.1, 1.4),
      maxWidth: rounded(1.2 * width),
      at: dice.pick('left', 'right', 'both', place(0.5)),
    }),
    () => ({ type: 'graded', cells, sections: [section(), section()] }),
    () => ({ type: 'tanh', cells, firstWidth: someWidth(), lastWidth: someWidth() }),
    () => ({
      type: 'curve',
      cells,
      points: [0, 0.375, 0.75, 1].map((share) => [place(share), dice.logBetween(1, 4)]),
    }),
    () => ({ type: 'formula', cells, width: `1 + ${dice.between(0, 0.6)}*sin(9*${along})` }),
    () => ({ type: 'faces', faces: faces() }),
  )();
}
