import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { ELEMENTARY_FUNCTIONS } from '../../src/core/arithmetic/arithmetic.ts';
import { range } from '../../src/core/base/lists.ts';
import { traceLoop } from '../../src/core/codegen/loop.ts';
import { returningMemories } from '../../src/core/codegen/memories.ts';
import { webAssembly } from '../../src/core/codegen/wasm.ts';
import { nativeBackends } from '../../src/native/choice.ts';
import { openSystem } from '../../src/native/system.ts';
import { collectGarbage } from '../support/garbage.ts';
import { EDGES, evaluateOn } from '../support/loops.ts';
import { outcomeOf, recipes } from '../support/random-loops.ts';

const natives = nativeBackends();

function linked(backend, body, doubles = 64) {
  const program = backend.compile({ loop: traceLoop(backend.lanes, body) }, false);
  const memory = backend.allocate(program.reserved + doubles, false);
  const { loop } = backend.link(program, memory);
  const values = new Float64Array(memory.buffer).subarray(program.reserved);
  return { program, memory, loop, values, start: program.reserved };
}

const scaledBy =
  (factor) =>
  ({ ops, pointer }) => {
    const cells = pointer();
    cells.store(0, ops.mul(factor, cells.load(0)));
    return cells.load(0);
  };

describe.each([webAssembly, ...natives])('$name', (backend) => {
  test('a maximum heeds the cells that were asked for, and no NaN', () => {
    const { loop, values, start } = linked(backend, ({ pointer }) => pointer().load(0));
    values.set(range(64).map((i) => (i % 5 === 4 ? NaN : i + 1)));
    const expected = range(21).map((cells) => (cells > 0 && cells % 5 === 0 ? cells - 1 : cells));
    expect(range(21).map((cells) => loop(cells, start))).toEqual(expected);
  });

  test('every load comes before the stores that would change it', () => {
    const { loop, values, start } = linked(backend, ({ ops, pointer }) => {
      const { load, store } = pointer();
      const next = ops.add(load(0), 1);
      store(0, load(16));
      store(16, next);
      store(32, ops.mul(next, load(17)));
      return load(0);
    });
    values.set(range(64));
    expect(loop(2, start)).toBe(1);
    expect([0, 1, 16, 17, 32, 33].map((i) => values[i])).toEqual([16, 17, 1, 2, 17, 36]);
  });

  test('a loop may hold thousands of values at once', () => {
    const terms = range(3000).map((k) => k + 2);
    const formula = (ops, x) => {
      const multiples = terms.map((term) => ops.mul(x, term));
      const total = ops.add(...multiples);
      return multiples.reduce((sum, each) => ops.add(sum, ops.max(each, total)), ops.of(0));
    };
    expect(evaluateOn(backend, formula, [[1]])).toEqual([3000 * terms.reduce((a, b) => a + b)]);
  });
});

describe.each(natives)('$name', (backend) => {
  test('random loops give the bits of WebAssembly, and touch nothing else', () => {
    const agrees = (recipe) => {
      const outcome = outcomeOf(recipe, backend);
      expect(outcome).toEqual(outcomeOf(recipe, webAssembly));
      expect(outcome.damaged).toEqual([]);
    };
    fc.assert(fc.property(recipes, agrees), { seed: 1, numRuns: 120 });
  });

  test.each([...ELEMENTARY_FUNCTIONS, 'pow', 'min', 'max'])(
    '%s gives the bits of WebAssembly',
    (name) => {
      const xs = [...EDGES, ...range(30).map((k) => Math.tan(k) * 1.5 ** (k - 8))];
      const rows = xs.flatMap((x) => xs.map((y) => [x, y]));
      const formula = (ops, x, y) => ops[name]?.(x, y) ?? ops.call(name, x);
      expect(evaluateOn(backend, formula, rows)).toEqual(evaluateOn(webAssembly, formula, rows));
    },
  );

  test('a call that would leave the data is refused', () => {
    const { loop, values, start } = linked(backend, scaledBy(2));
    values.fill(1);
    for (const args of [
      [values.length + 1, start],
      [1, start - 1],
      [1, NaN],
      [1],
      [Infinity, start],
    ])
      expect(() => loop(...args), `${args}`).toThrow(/beyond its memory/);
    expect(loop(values.length, start)).toBe(1);
    expect(new Set(values)).toEqual(new Set([2]));
  });

  test('a number in a formula is data, and changes no byte of code', () => {
    const [a, b] = [Math.PI, -1e99].map((factor) => linked(backend, scaledBy(factor)).program.code);
    expect(a.image.subarray(0, a.codeBytes)).toEqual(b.image.subarray(0, b.codeBytes));
    expect(new Float64Array(a.image.buffer, a.codeBytes)).toContain(Math.PI);
  });

  test('a memory takes one program only', () => {
    const { memory } = linked(backend, scaledBy(2));
    expect(() => backend.link(linked(backend, scaledBy(3)).program, memory)).toThrow(
      /another program/,
    );
  });

  test('a returned memory takes another program, and the first can no longer be called', () => {
    const first = returningMemories(() => linked(backend, scaledBy(2)));
    first.values.fill(1);
    const second = linked(webAssembly, scaledBy(3));
    expect(second.memory).toBe(first.memory);
    expect(new Set(second.values.subarray(0, 64))).toEqual(new Set([0]));
    expect(() => first.loop(1, first.start)).toThrow(/beyond its memory/);
  });

  describe.runIf(process.platform === 'linux')('the pages', () => {
    const addressOf = ({ memory }) => openSystem().addressOf(new Uint8Array(memory.buffer));
    const rightsAt = (address) =>
      [...readFileSync('/proc/self/maps', 'utf8').matchAll(/^(\w+)-(\w+) (...)/gm)].find(
        ([, from, to]) => BigInt(`0x${from}`) <= address && address < BigInt(`0x${to}`),
      )?.[3];

    test('of the code cannot be written, and those of the data cannot be run', () => {
      const kernel = linked(backend, scaledBy(2));
      const data = addressOf(kernel) + BigInt(kernel.program.code.codeBytes);
      expect([addressOf(kernel), data - 1n, data].map(rightsAt)).toEqual(['r-x', 'r-x', 'rw-']);
    });

    test('last as long as a routine does, and no longer', async () => {
      const [kept, dropped] = [true, false].map((isKept) => {
        const kernel = linked(backend, scaledBy(2));
        return { address: addressOf(kernel), start: kernel.start, loop: isKept && kernel.loop };
      });
      await vi.waitFor(() => {
        collectGarbage();
        expect(rightsAt(dropped.address)).not.toBe('r-x');
      }, 10_000);
      expect(kept.loop(1, kept.start)).toBe(0);
    });
  });
});
