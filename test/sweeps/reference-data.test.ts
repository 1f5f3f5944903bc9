import { describe, expect, test } from 'vitest';
import { eulerRiemann } from '../../src/core/equations/euler/riemann.ts';
import { preset } from '../../src/core/index.ts';
import { densityError, REFERENCE_DATA, referenceRows } from '../support/reference-data.ts';
import { finished } from '../support/runs.ts';

describe.skipIf(!REFERENCE_DATA)('against another code’s solutions', () => {
  test.for([
    [{ variables: 'conserved', flux: 'llf', positivity: false }, 0.48],
    [{}, 0.3],
    [{ weights: 'efficient-optimal', order: 7 }, 0.2],
  ])('Shu–Osher on 256 random cells with %j', async ([scheme, bound], { annotate }) => {
    const error = densityError(
      finished({ problem: 'shu-osher', mesh: { type: 'random', cells: 256, xi: 0.1 }, scheme }),
      'shuosher',
    );
    await annotate(`L1 density error ${error.toPrecision(3)}`);
    expect(error).toBeLessThanOrEqual(bound);
  });

  test('the blast waves on 400 random cells', async ({ annotate }) => {
    const solution = finished({
      problem: 'blast-waves',
      mesh: { type: 'random', cells: 400, xi: 0.1 },
    });
    const error = densityError(solution, 'blast');
    const { rho, energy } = solution.diagnostics.conservation;
    const drifts = [rho, energy].map(({ initial, final }) => Math.abs(final / initial - 1));
    await annotate(
      `L1 density error ${error.toPrecision(3)}, drift of mass and energy ${drifts.join(' and ')}`,
    );
    expect(error).toBeLessThanOrEqual(0.065);
    expect(Math.max(...drifts)).toBeLessThan(1e-12);
  });

  test.for([
    ['strong-shock', 'toro_5_exact'],
    ['leblanc', 'leblanc_exact'],
    ['double-rarefaction', 'double_rarefaction_exact'],
  ])('the exact solution of %s', async ([name, file], { annotate }) => {
    const { initial, endTime } = preset(name).problem;
    const [left, right] = initial.map(({ rho, v, p }) => [rho, v, p]);
    const { at, slowest, fastest } = eulerRiemann(1.4, left, right);
    const rows = referenceRows(file);
    const differences = rows.map(([x, rho, p, v]) => {
      const ours = at((x - initial[0].until) / endTime);
      return Math.max(
        Math.abs(ours[0] / rho - 1),
        Math.abs(ours[1] - v) / (fastest - slowest),
        Math.abs(ours[2] / p - 1),
      );
    });
    await annotate(`largest relative difference ${Math.max(...differences).toExponential(1)}`);
    expect(rows).toHaveLength(1000);
    // The files have ten digits.
    expect(Math.max(...differences)).toBeLessThan(1e-9);
  });
});
