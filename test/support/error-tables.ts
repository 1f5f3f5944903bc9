import { range } from '../../src/core/base/lists.ts';
import { withOrders } from '../../src/core/study/error-table.ts';

/**
 * A study's table with every combination of the values in `varied`, each on two meshes. The steps
 * of row k are 70000 + k, by which it can be found in print. `more(k)` is added to that row.
 */
export function studyTable(name, varied, more = () => ({})) {
  const seriesFields = Object.keys(varied);
  const settings = seriesFields.reduce(
    (earlier, field) =>
      earlier.flatMap((values) => varied[field].map((value) => ({ ...values, [field]: value }))),
    [{}],
  );
  const rows = range(2 * settings.length).map((k) => {
    const error = k % 2 ? 1.234e-14 : 5.678e-10;
    return {
      values: settings[k >> 1],
      status: 'done',
      cells: k % 2 ? 12800 : 6400,
      steps: 70000 + k,
      solveSeconds: 0.00123,
      errors: { rho: { l1: error, l2: error, linf: error } },
      ...more(k),
    };
  });
  return { id: 1, kind: 'study', name, seriesFields, rows: withOrders(seriesFields, rows) };
}
