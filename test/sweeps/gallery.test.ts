import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import cards from '../../resources/examples/gallery/index.json' with { type: 'json' };
import { caseOf, FOLDER } from '../../scripts/gallery/catalogue.ts';
import { measure } from '../../scripts/gallery/measure.ts';
import { useNativeKernel } from '../../src/native/index.ts';
import { openTerminal } from '../support/terminal.ts';

useNativeKernel();

const workRatio = ({ own, uniform }) => own.cellSteps / uniform.cellSteps;
const figuresOf = (measured) => [measured.gain, workRatio(measured), ...(measured.gains ?? [])];

function expectWithin(share, values, stated) {
  expect(values).toHaveLength(stated.length);
  values.forEach((value, k) => expect(Math.abs(value / stated[k] - 1)).toBeLessThan(share));
}

async function compared({ name, measured: { variable } }) {
  const file = fileURLToPath(new URL(`${name}.json`, FOLDER));
  // Unasked, a finer run is stopped after some seconds, which a busy machine may need.
  const flags = ['--equal-cost', '--reference=always'];
  const { runs, advice } = await openTerminal().json('compare', file, ...flags);
  const [own, uniform] = runs;
  const gain = uniform.errors[variable].l1 / own.errors[variable].l1;
  return { own, uniform, gain, advice };
}

// The others' own finer runs take minutes, so only the command's test below holds them.
test.each(cards.filter(({ measured }) => measured.isExact))(
  '$name gains what its card says',
  (card) => {
    expectWithin(0.1, figuresOf(measure(caseOf(card)).measurement), figuresOf(card.measured));
  },
);

// The command's finer run is coarser than the gallery's, and its errors are rougher.
test.each(cards)('the command finds the gain of $name, and has no advice', async (card) => {
  const { gain, advice, ...runs } = await compared(card);
  expect(advice).toEqual([]);
  expectWithin(0.1, [workRatio(runs)], [workRatio(card.measured)]);
  expectWithin(card.measured.isExact ? 0.1 : 0.25, [gain], [card.measured.gain]);
});

test('the first example gains tenfold for no more work, in WebAssembly too', async () => {
  vi.stubEnv('SHOCKGRID_KERNEL', 'wasm');
  onTestFinished(() => vi.unstubAllEnvs());
  const comparison = await compared(cards[0]);
  expect(comparison.own).toMatchObject({ kernel: 'wasm', reference: { kind: 'exact' } });
  for (const measured of [comparison, cards[0].measured]) {
    expect(measured.gain).toBeGreaterThanOrEqual(10);
    expect(workRatio(measured)).toBeLessThanOrEqual(1);
  }
});
