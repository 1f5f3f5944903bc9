import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { range } from '../../../src/core/base/lists.ts';
import { borrowMemory, returningMemories } from '../../../src/core/codegen/memories.ts';
import { webAssembly } from '../../../src/core/codegen/wasm.ts';
import { parseCase, preset, solve } from '../../../src/core/index.ts';
import { help } from '../../../src/core/kernel/block-scheduler.ts';
import { march } from '../../../src/core/solver/march.ts';
import { setUp } from '../../../src/core/solver/setup.ts';
import { nativeBackends } from '../../../src/native/choice.ts';
import { collectGarbage } from '../../support/garbage.ts';

function spyOnMemories() {
  const made = vi.spyOn(WebAssembly, 'Memory');
  onTestFinished(() => made.mockRestore());
  return made;
}

/** It has formulas of its own for each `k`, an inflow that varies, and a mesh that may adapt. */
const tube = (k, cells, adapt) => ({
  problem: {
    ...preset('sod').problem,
    equation: { type: 'euler', gamma: 1.2 + k / 100 },
    boundary: { left: { inflow: { rho: `1 + ${k}*t`, v: 0, p: 1 } }, right: 'outflow' },
    endTime: 4 / cells,
  },
  mesh: { type: 'uniform', cells },
  probes: [0.5],
  snapshots: 1,
  adapt,
});

describe.each([webAssembly, ...nativeBackends().slice(0, 1)])('on $name', (backend) => {
  const run = (input, options) => march(setUp(parseCase(input)), { backend, ...options }).last;

  test('after the first, runs make no memory, whether they grow, adapt, stop or throw', () => {
    run(tube(0, 20, { levels: 1 }));
    const made = spyOnMemories();
    const fail = () => {
      throw new Error('The caller has failed.');
    };
    for (const k of range(4)) {
      run(tube(k + 1, 20 * 5 ** k, k % 2 ? { levels: 2 } : undefined), { onSnapshot: () => {} });
      run(tube(k + 1, 20), { shouldContinue: () => false });
      expect(() => run(tube(k + 1, 20, { levels: 1 }), { shouldContinue: fail })).toThrow(/caller/);
    }
    expect(made).not.toHaveBeenCalled();
  });

  test('a run does not notice what its memory held before', () => {
    const first = run(tube(1, 30, { levels: 2 }));
    returningMemories(() => {
      const memories = range(4).map(() => borrowMemory(500_000, false));
      for (const { buffer } of memories) new Float64Array(buffer).fill(NaN);
    });
    expect(run(tube(1, 30, { levels: 2 }))).toEqual(first);
  });

  test('a helper that comes after its run has outgrown the memory leaves that alone', () => {
    const input = { problem: 'shu-osher', mesh: { type: 'uniform', cells: 1000 } };
    const growing = { ...input, adapt: { levels: 1 }, snapshots: 1 };
    growing.problem = { ...preset('shu-osher').problem, endTime: 0.05 };
    const assignments = [];
    const late = (assignment) => {
      if (assignments.length > 0) help(assignments.at(-1), [backend]);
      assignments.push(assignment);
    };
    const alone = run(growing);
    expect(run(growing, { helpers: [late] })).toEqual(alone);
    expect(assignments.length).toBeGreaterThan(1);
    expect(new Set(assignments.map(({ memory }) => memory)).size).toBe(1);
  });
});

test('a run within the callback of another leaves that one as it is', () => {
  const [outer, inner] = [tube(1, 40, { levels: 1 }), tube(2, 50, { levels: 1 })];
  const expected = [outer, inner].map((input) => solve(input).fields);
  let within;
  const shouldContinue = () => Boolean((within = solve(inner).fields));
  expect([solve(outer, { shouldContinue }).fields, within]).toEqual(expected);
});

test('a large memory is reused while it lasts, but not kept from the garbage collector', async () => {
  const borrowLarge = () => returningMemories(() => borrowMemory(5e6, false));
  const large = new WeakRef(borrowLarge());
  expect(borrowLarge() === large.deref()).toBe(true);
  await vi.waitFor(() => {
    collectGarbage();
    expect(large.deref() === undefined).toBe(true);
  }, 10_000);
});

test('a memory that the system refuses is reported with its size and a remedy', () => {
  spyOnMemories().mockImplementation(function () {
    throw new RangeError('could not allocate memory');
  });
  expect(() => borrowMemory(1e8, true)).toThrow(/refused the solver 801 MB.*ulimit -v/);
});
