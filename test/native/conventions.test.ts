import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { webAssembly } from '../../src/core/codegen/wasm.ts';
import { SYSTEM_V, WINDOWS } from '../../src/core/codegen/x64/conventions.ts';
import { nativeBackends } from '../../src/native/choice.ts';
import { openSystem } from '../../src/native/system.ts';
import { outcomeOf, recipes } from '../support/random-loops.ts';
import { outputOf } from '../support/tools.ts';

const names = nativeBackends().map(({ name }) => name);
const canRun = process.platform === 'linux' && names.length > 0 && outputOf('gcc', '--version');

describe.runIf(canRun)('called from C', () => {
  let folder, caller;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'shockgrid-'));
    const [source, library] = [join(import.meta.dirname, 'caller.c'), join(folder, 'caller.so')];
    execFileSync('gcc', ['-O2', '-fomit-frame-pointer', '-shared', '-fPIC', source, '-o', library]);
    caller = (await import('koffi')).load(library);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  /** The back ends for a convention, with every call made by a function of `caller.c`. */
  function backendsThrough(name, convention) {
    const call = caller.func(`int ${name}(void *)`);
    const functionAt = (address) => () => {
      if (!call(address)) throw new Error('A register was not preserved.');
    };
    return nativeBackends(() => ({ ...openSystem(), convention, functionAt }));
  }

  const samples = fc.sample(recipes, { seed: 2, numRuns: 20 });

  describe.each([
    ['call_as_system_v', SYSTEM_V],
    ['call_as_windows', WINDOWS],
  ])('through %s', (name, convention) => {
    test('the code finds the processor’s features, computes, and preserves the registers', () => {
      const backends = backendsThrough(name, convention);
      expect(backends.map((backend) => backend.name)).toEqual(names);
      for (const recipe of samples) {
        const expected = outcomeOf(recipe, webAssembly);
        for (const backend of backends) expect(outcomeOf(recipe, backend)).toEqual(expected);
      }
    });

    test.each(convention.preserved)('a convention without $kind $index is noticed', (register) => {
      const preserved = convention.preserved.filter((other) => other !== register);
      const [backend] = backendsThrough(name, { ...convention, preserved });
      expect(() => samples.forEach((recipe) => outcomeOf(recipe, backend))).toThrow(
        /not preserved/,
      );
    });
  });
});
