import { expect, test, vi } from 'vitest';
import { parseCase } from '../../../src/core/case/parse.ts';
import { webAssembly } from '../../../src/core/codegen/wasm.ts';
import { march } from '../../../src/core/solver/march.ts';
import { setUp } from '../../../src/core/solver/setup.ts';
import { nativeBackends } from '../../../src/native/choice.ts';

const caseWith = (equation, k: number, state) =>
  parseCase({
    problem: {
      parameters: { k },
      equation,
      domain: [0, 1],
      initial: [state],
      boundary: 'periodic',
      endTime: 0.02,
    },
    mesh: { type: 'random', cells: 20 },
    snapshots: 1,
  });

test.each([
  [
    { type: 'euler', gamma: 'k' },
    { rho: '2 + sin(2*pi*x)', v: 1, p: 'k + cos(2*pi*x)' },
  ],
  [{ type: 'scalar', flux: 'u^k/k' }, { u: '2 + sin(2*pi*x)' }],
])('new values in %j reuse the code, and give the bits of fresh code', (equation, state) => {
  for (const original of [webAssembly, ...nativeBackends()]) {
    const backend = { ...original, compile: vi.fn(original.compile) };
    for (const k of [1.37, 1.41, 1.63, 1.71, 1.83]) {
      const setup = setUp(caseWith(equation, k, state));
      const fresh = march(setup, { backend: { ...webAssembly } });
      expect(march(setup, { backend }).last.state).toEqual(fresh.last.state);
    }
    // Two constants may happen to be equal, which is another outline.
    expect(backend.compile.mock.calls.length).toBeLessThanOrEqual(2);
  }
});
