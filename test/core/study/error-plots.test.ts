import { expect, test } from 'vitest';
import { errorPlots } from '../../../src/core/study/error-plots.ts';
import { parseStudy } from '../../../src/core/study/parse.ts';
import { tableText } from '../../../src/core/study/table-text.ts';

const study = parseStudy({ problem: 'sod', mesh: { type: 'uniform', cells: 20 } }, [
  { field: 'mesh.cells', values: [20] },
]);

const tableOf = (seriesFields, rows) => ({
  id: 1,
  name: 'A',
  kind: 'study',
  seriesFields,
  definition: { kind: 'study', study },
  rows: rows.map((row) => ({
    values: {},
    status: 'done',
    cells: 20,
    steps: 50,
    solveSeconds: 1,
    errors: { rho: { l1: 0.1 } },
    ...row,
  })),
});
const xsOf = (curves) => curves.map(({ points }) => points.map(({ x }) => x));

test('a run that outlasted a larger one is left out of the times, and counted', () => {
  const seconds = { 80: 0.004, 20: 0.03, 160: 0.016, 40: 0.001 };
  const rows = [80, 20, 160, 40].map((cells) => ({ cells, solveSeconds: seconds[cells] }));
  const { curves, timed, timeLabel } = errorPlots([tableOf([], rows)], 'l1');
  expect(xsOf(curves)).toEqual([[20, 40, 80, 160]]);
  expect(xsOf(timed)).toEqual([[0.001, 0.004, 0.016]]);
  expect(timeLabel).toBe('seconds (1 disturbed, left out)');
});

test('where no mesh is refined, the errors are plotted against the number that varies', () => {
  const plotsOf = (times) => {
    const rows = [3, 5, 7].flatMap((order) =>
      times.map((time) => ({ values: { 'scheme.order': order, 'problem.endTime': time } })),
    );
    return errorPlots([tableOf(['scheme.order', 'problem.endTime'], rows)], 'l1');
  };
  const { curves, timed, xLabel, timeLabel } = plotsOf([1, 2, 4]);
  expect([xLabel, timeLabel]).toEqual(['End time', 'seconds']);
  expect(curves.map(({ label }) => label)).toEqual(['Order 3', 'Order 5', 'Order 7']);
  expect(xsOf(curves)[1]).toEqual([1, 2, 4]);
  expect([curves[0].isScattered, timed[0].isScattered]).toEqual([undefined, true]);
  // A logarithmic axis has no place for zero.
  expect(plotsOf([0, 1, 2]).xLabel).toBe('Scheme order');
});

test('a table for print has its notes below it', () => {
  const table = tableOf([], [{}, { cells: 40, atFloor: ['rho'] }]);
  const latex = tableText(table, 'tex', undefined, { isLabelled: true });
  expect(latex).toMatch(/\$40\$ .* & \(1\) \\\\/);
  expect(latex).toMatch(/end\{tabular\}\n.*\(1\) at the rounding floor\}\n/);
});
