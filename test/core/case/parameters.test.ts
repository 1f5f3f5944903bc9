import { describe, expect, test } from 'vitest';
import { applyOverrides } from '../../../src/core/case/overrides.ts';
import { real } from '../../../src/core/formula/evaluate.ts';
import { substituted } from '../../../src/core/formula/substitute.ts';
import { parseCase, solve } from '../../../src/core/index.ts';

const tube = (parameters, [gamma, jump, end, width, cfl]: (string | number)[]) => ({
  problem: {
    ...(parameters && { parameters }),
    equation: { type: 'euler' as const, gamma },
    domain: [0, end] as [number, number],
    initial: [
      { until: jump, rho: 1, v: 0, p: 1 },
      { rho: 0.125, v: 0, p: 0.1 },
    ],
    boundary: { left: 'wall' as const, right: 'outflow' as const },
    endTime: jump,
  },
  mesh: { type: 'formula' as const, cells: 30, width },
  time: { cfl },
});
const TYPED = tube({ g: 1.5, wall: 2, half: 'wall/8' }, [
  'g',
  'half',
  'wall',
  'g + wall x',
  'half',
]);

describe('substitution', () => {
  const values = new Map(Object.entries({ k: 3, neg: -2, tiny: 1e-30, d: 5 }));
  test.each([
    ['2k', 6],
    ['k neg', -6],
    ['neg^2', 4],
    ['-k²', -9],
    ['2^neg', 0.25],
    ['neg(k + 1)', -8],
    ['πk/pi', 3],
    ['1/tiny/1e30', 1],
    ['1d1 + d', 15],
    ['k and neg', 1],
  ])('%s is %d', (formula, value) =>
    expect(real(substituted(formula, values))).toBeCloseTo(value, 12),
  );

  test.each(['1/2k', '1/k d', 'e^2k', 'k 2', 'k.5'])('%s is still refused', (formula) =>
    expect(() => real(substituted(formula, values))).toThrow(),
  );
});

describe('parameters', () => {
  test('give the bits of their values, in the problem, the mesh and the step', () => {
    const plain = solve(tube(undefined, [1.5, 0.25, 2, '1.5 + 2x', 0.25]));
    const { faces, fields } = solve(TYPED);
    expect({ faces, fields }).toEqual({ faces: plain.faces, fields: plain.fields });
  });

  test('stay in the case as they were typed', () => {
    const source = solve(TYPED).case;
    expect(source).toMatchObject(TYPED);
    expect(parseCase(source)).toEqual(source);
  });

  test('are held to what their fields require', () => {
    const low = applyOverrides(TYPED, [{ field: 'problem.parameters.g', value: 1 }]);
    expect(() => parseCase(low)).toThrow('problem.equation.gamma: must be above 1, not 1.');
  });

  test.each([
    [{ x: 1 }, /would hide the position/],
    [{ Sin: 1 }, /would hide the function sin/],
    [{ 'a b': 1 }, /must be a letter/],
    [{ a: 'b', b: 1 }, /problem.parameters.a: "b" is unknown/],
    [{ a: [] }, /problem.parameters.a: must be/],
    [{ h: 1 }, /gamma: "g" is unknown; a formula here may use h, pi and e/],
  ])('%j is refused', (parameters, message) =>
    expect(() => parseCase(tube(parameters, ['g', 0.5, 1, 1, 0.5]))).toThrow(message),
  );
});
