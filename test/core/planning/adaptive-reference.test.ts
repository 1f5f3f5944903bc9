import { expect, test } from 'vitest';
import { meshFaces, parseCase, preset } from '../../../src/core/index.ts';
import { adaptiveFinerCase } from '../../../src/core/planning/adaptive-reference.ts';

function finerFor(name, more = {}) {
  const { problem, mesh } = preset(name);
  const source = parseCase({ problem, mesh, ...more });
  return adaptiveFinerCase(source, [meshFaces(mesh, problem.domain)], 4);
}

// A finer run that adapts to it alone is coarser in the wave than the run that it judges.
test('a shore is not taken for a jump that sets the error', () => {
  expect(finerFor('dam-break').adapt).toBeDefined();
  expect(finerFor('run-up')).toBeUndefined();
  const adapt = { levels: 2 };
  expect(finerFor('run-up', { adapt }).adapt.tolerance).toBeLessThan(
    finerFor('dam-break', { adapt }).adapt.tolerance / 10,
  );
});
