import { expect, test } from 'vitest';
import { evenlySpaced } from '../../../src/core/base/lists.ts';
import { exactSolution } from '../../../src/core/exact/exact.ts';
import { preset } from '../../../src/core/index.ts';
import { createModel } from '../../../src/core/problem/model.ts';

const { problem } = preset('sedov');
const CYLINDER = {
  ...problem,
  equation: { ...problem.equation, symmetry: 'cylindrical' },
  endTime: 0.002,
};

// Beyond that, the stated error would be the distance between a core and a point, and would not fall.
test.each([
  ['sphere', problem, 1900, 2100],
  ['cylinder', CYLINDER, 380, 420],
])(
  'the blast in a %s judges no mesh that tells its core from a point',
  (_, posed, coarse, fine) => {
    const model = createModel(posed);
    const methodOn = (faces) => exactSolution(model, faces, model.endTime)?.method;
    expect(methodOn(evenlySpaced(...model.domain, coarse))).toBe('sedov');
    expect(methodOn(evenlySpaced(...model.domain, fine))).toBeUndefined();
    // A probe's trace asks for one narrow cell.
    expect(methodOn(Float64Array.of(0.1, 0.100001))).toBe('sedov');
  },
);
