import { expect, onTestFinished, test, vi } from 'vitest';
import { differences } from '../../../src/core/base/lists.ts';
import { parseCase } from '../../../src/core/case/parse.ts';
import { finestMeshOver } from '../../../src/core/fit/finest-mesh.ts';
import { preview } from '../../../src/core/fit/preview.ts';
import { solve } from '../../../src/core/index.ts';

const input = {
  problem: 'sod',
  mesh: { type: 'uniform', cells: 32 },
  adapt: { levels: 5 },
  snapshots: 2,
};

test('the finest mesh over a run is fine all along the shock’s path, and coarse where nothing came', () => {
  const faces = finestMeshOver(parseCase(input));
  const widthsIn = (from, to) => new Set(differences(faces.filter((x) => x >= from && x <= to)));
  // The shock goes from 0.5 to 0.5 + 1.752 × 0.2.
  expect(widthsIn(0.5, 0.85)).toEqual(new Set([2 ** -10]));
  expect(widthsIn(0, 0.1)).toEqual(new Set([2 ** -5]));
  expect(finestMeshOver(parseCase(input), 0.05).length).toBeLessThan(faces.length / 2);
});

test('a preview of an adaptive case is its run, beside as many uniform cells as it used', () => {
  const [run, shown] = [solve(input), preview(parseCase(input))];
  expect(shown.faces).toEqual(run.faces);
  expect(shown.errors.mesh).toBeCloseTo(run.errors.rho.l1, 15);
  const cells = Math.round(run.meanCells);
  const uniform = solve({ problem: 'sod', mesh: { type: 'uniform', cells }, snapshots: 2 });
  expect(shown.errors).toMatchObject({
    uniformCells: cells,
    uniform: expect.closeTo(uniform.errors.rho.l1, 15),
  });
  expect(shown.moments.map(({ time }) => time)).toEqual([0, 0.1, 0.2]);
});

test('without an exact solution, a preview’s error is taken against a run that resolves its finest cells', () => {
  // On a busy machine the finer run would be stopped by the clock.
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  const { errors } = preview(parseCase({ ...input, problem: 'shu-osher', adapt: { levels: 4 } }));
  expect(errors.against).toBe('finer-run');
  expect(errors.mesh).toBeLessThan(errors.uniform / 2);
});
