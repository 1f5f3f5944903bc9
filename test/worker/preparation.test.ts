import { expect, test } from 'vitest';
import { applyOverrides } from '../../src/core/case/overrides.ts';
import { parseCase } from '../../src/core/case/parse.ts';
import { estimate, prepare } from '../../src/worker/preparation.ts';

const changed = (field, value) =>
  parseCase(applyOverrides(parseCase('shu-osher'), [{ field, value }]));

test('an estimate prepares its own case under any name, and no other', () => {
  const fresh = prepare(parseCase('shu-osher'));
  estimate(parseCase('shu-osher'));
  const kept = prepare(changed('name', 'Mine'));
  expect(kept).toEqual(fresh);
  expect(prepare(parseCase('shu-osher'))).toBe(kept);
  expect(prepare(changed('mesh.cells', 100)).faces).toHaveLength(101);
  expect(prepare(changed('problem.equation.gamma', 2)).snapshot.state).not.toEqual(
    fresh.snapshot.state,
  );
});
