import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/core/base/input-error.ts';
import { webAssembly } from '../../src/core/codegen/wasm.ts';
import { chooseBackend, nativeBackends } from '../../src/native/choice.ts';
import { instructionSetsOf } from '../../src/native/features.ts';
import { openSystem } from '../../src/native/system.ts';
import { wantedKernel } from '../../src/native/wanted-kernel.ts';

const natives = nativeBackends();

describe('the instruction sets', () => {
  const EVERYTHING = { leaves: 13, features: 0x18001000, extended: 0x30020, saved: 0xe7 };
  function setsOf(changes) {
    const { leaves, features, extended, saved } = { ...EVERYTHING, ...changes };
    const answers = { 0: { eax: leaves }, 1: { ecx: features }, 7: { ebx: extended } };
    return instructionSetsOf({
      ask(instruction, leaf) {
        if (instruction === 'cpuid') return answers[leaf];
        if (!(features & 0x08000000)) throw new Error('Illegal instruction.');
        return { eax: saved };
      },
    });
  }

  test.each([
    ['everything', {}, ['avx512', 'avx2']],
    ['no AVX-512', { extended: 0x20 }, ['avx2']],
    ['AVX-512 without its instructions for doubles’ bits', { extended: 0x10020 }, ['avx2']],
    ['a system that saves no zmm registers', { saved: 0x07 }, ['avx2']],
    ['a system that saves no ymm registers', { saved: 0x03 }, []],
    ['a system without xgetbv', { features: 0x10001000 }, []],
    ['no fused multiply-add', { features: 0x18000000 }, []],
    ['no AVX2', { extended: 0 }, []],
    ['no extended features', { leaves: 6 }, []],
  ])('with %s', (_, changes, expected) => expect(setsOf(changes)).toEqual(expected));

  test.runIf(process.platform === 'linux')('are those that Linux lists', async () => {
    const flags = /^flags.*/m.exec(readFileSync('/proc/cpuinfo', 'utf8'))?.[0].split(' ') ?? [];
    const hasKoffi = await import('koffi').then(Boolean, () => false);
    const needs = { avx512: ['avx512f', 'avx512dq'], avx2: ['avx2', 'fma'] };
    const listed = Object.keys(needs).filter((set) => needs[set].every((f) => flags.includes(f)));
    expect(natives.map(({ name }) => name)).toEqual(hasKoffi ? listed : []);
  });
});

test('the fastest back end is the default, and each can be picked', () => {
  expect(chooseBackend().name).toBe(natives[0]?.name ?? 'wasm');
  for (const { name } of [webAssembly, ...natives]) expect(chooseBackend(name).name).toBe(name);
});

test('SHOCKGRID_KERNEL names a kernel, or is empty', () => {
  expect(['', ' AVX2 ', 'avx512', 'wasm'].map((text) => wantedKernel(text))).toEqual([
    undefined,
    'avx2',
    'avx512',
    'wasm',
  ]);
  expect(() => wantedKernel('neon')).toThrow(InputError);
});

describe('WebAssembly takes over where', () => {
  const choiceOn = (open) => chooseBackend(undefined, () => nativeBackends(open));

  test('koffi is missing', () => {
    const open = () => {
      throw new Error('Cannot find module koffi.');
    };
    expect(choiceOn(open)).toBe(webAssembly);
  });

  test('the system refuses executable memory', () => {
    expect(choiceOn(() => ({ ...openSystem(), makeExecutable: () => false }))).toBe(webAssembly);
  });

  test('the processor lacks the kernel that was picked', () => {
    expect(chooseBackend('avx512', () => natives.filter(({ name }) => name === 'avx2'))).toBe(
      webAssembly,
    );
  });

  test.each(natives)('a constant of $name is slightly off', (backend) => {
    function compile(loops) {
      const program = backend.compile(loops, false);
      const constants = new Float64Array(program.code.image.buffer, program.code.codeBytes);
      constants.set(constants.map((value) => (value === 2 ? 2 + 1e-14 : value)));
      return program;
    }
    expect(chooseBackend(undefined, () => [{ ...backend, compile }])).toBe(webAssembly);
  });
});
