import { expect, test } from 'vitest';
import { applyOverrides } from '../../../src/core/case/overrides.ts';

test.each([
  ['cells', 'mesh.cells'],
  ['gamma', 'problem.equation.gamma'],
  ['initial[0].p', 'problem.initial[0].p'],
  ['cfl', 'time.cfl'],
])('%s without its section is told its whole name', (field, whole) => {
  expect(() => applyOverrides('sod', [{ field, value: 2 }])).toThrow(`did you mean "${whole}"?`);
});
