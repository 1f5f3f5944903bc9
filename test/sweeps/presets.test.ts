import { describe, expect, test } from 'vitest';
import { preset, PRESET_NAMES } from '../../src/core/index.ts';
import { ORDERS } from '../../src/core/scheme/options.ts';
import { useNativeKernel } from '../../src/native/index.ts';
import { finished, smallest } from '../support/runs.ts';

useNativeKernel();

const cells = 200;
const MESHES = [
  { type: 'uniform', cells },
  { type: 'random', cells, xi: 0.1 },
  {
    type: 'graded',
    cells,
    sections: [
      [0.3, 0.25, 0.25],
      [0.4, 0.5, 1],
      [0.3, 0.25, 4],
    ],
  },
];
const SCHEMES = [
  ...ORDERS.map((order) => ({ weights: 'efficient-optimal', order })),
  ...['efficient', 'cweno', 'js', 'z'].map((weights) => ({ weights, order: 5 })),
];

describe.each(SCHEMES)(
  '$weights at order $order finishes, finite and positive, on three meshes',
  (scheme) => {
    test.each(PRESET_NAMES)('%s', (name) => {
      // A steady flow is followed through its start, which is the hard part.
      const { problem: posed, steady } = preset(name);
      const problem = steady ? { ...posed, endTime: Number(posed.endTime) / 20 } : name;
      for (const mesh of MESHES) {
        const { fields, diagnostics } = finished({ problem, mesh, scheme });
        for (const [name, values] of Object.entries(fields)) {
          expect(values.every(Number.isFinite)).toBe(true);
          if (['rho', 'p'].includes(name)) expect(smallest(values)).toBeGreaterThan(0);
          if (name === 'h') expect(smallest(values)).toBeGreaterThanOrEqual(0);
        }
        // Legendre's recurrence magnifies rounding: 1e-12 in the boundary layer, against 5e-14 with plain steps.
        const rounding = problem === 'boundary-layer' ? 1e-11 : 1e-12;
        for (const { relativeDrift } of Object.values(diagnostics.conservation))
          expect(relativeDrift).toBeLessThan(rounding);
      }
    });
  },
);
