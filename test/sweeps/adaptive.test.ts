import { expect, test } from 'vitest';
import { errorNorms, preset, remap } from '../../src/core/index.ts';
import { useNativeKernel } from '../../src/native/index.ts';
import { againstFinest, BASE } from '../support/adaptive.ts';
import { densityError, REFERENCE_DATA } from '../support/reference-data.ts';
import { finished } from '../support/runs.ts';

useNativeKernel();

const DRY_DAM = {
  ...preset('dam-break').problem,
  initial: [
    { until: 0, h: 1, v: 0 },
    { h: 0, v: 0 },
  ],
  endTime: 0.6,
};

const finer = new Map();

/** Where nothing exact is known, errors are against a run of ten levels. */
function finerRunOf(problem) {
  const input = {
    problem,
    mesh: BASE,
    adapt: { levels: 10, tolerance: 0.005 },
    time: { cfl: 0.8 },
    snapshots: 1,
  };
  if (!finer.has(problem)) finer.set(problem, finished(input));
  return finer.get(problem);
}

function errorIn(problem, { errors, faces, fields }) {
  if (errors) return Object.values(errors)[0].l1;
  const fine = finerRunOf(problem);
  return errorNorms(faces, fields.rho, remap(fine.faces, fine.fields.rho, faces)).l1;
}

test.each([
  ['sod', { levels: 6 }, 10],
  ['sod', { levels: 8 }, 35],
  ['shu-osher', { levels: 6 }, 5.5],
  ['shu-osher', { levels: 8, tolerance: 0.01 }, 14],
  ['blast-waves', { levels: 6 }, 5.5],
  ['blast-waves', { levels: 8 }, 16],
  ['dam-break', { levels: 6 }, 9],
  [DRY_DAM, { levels: 6 }, 9],
])(
  'case %# has the accuracy of its finest mesh, for a fraction of the work',
  (problem, adapt, least) => {
    const input = { problem, mesh: BASE, adapt };
    const { run, excess, saving } = againstFinest(input, (one) => errorIn(problem, one));
    const figures = [errorIn(problem, run), excess, run.meanCells, saving].map((x) =>
      x.toPrecision(3),
    );
    console.log(
      `${run.case.name}, ${adapt.levels} levels: L1, against the finest, cells, saving: ${figures.join(', ')}`,
    );
    expect(excess).toBeLessThan(1.15);
    expect(saving).toBeGreaterThan(least);
    for (const { relativeDrift } of Object.values(run.diagnostics.conservation))
      expect(relativeDrift).toBeLessThan(1e-12);
  },
);

// The files' own errors are about 0.004 and 0.015.
test.runIf(REFERENCE_DATA).each([
  ['shu-osher', 'shuosher', 0.008],
  ['blast-waves', 'blast', 0.02],
])('the ten levels of %s agree with another code', (problem, file, most) => {
  expect(densityError(finerRunOf(problem), file)).toBeLessThan(most);
});
