import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openTerminal } from '../support/terminal.ts';

const SMALL = ['sod', '--set', 'mesh.cells=20', '--set', 'snapshots=1'];
const each = (flag, values) => values.flatMap((value) => [flag, value]);

test('every --out and --traces is written, for every --probes', async () => {
  const { run, read } = openTerminal();
  const { status, err } = await run(
    'run',
    ...SMALL,
    ...each('--out', ['a.csv', 'a.svg', 'a.npz']),
    ...each('--traces', ['t.csv', 't.svg']),
    ...each('--probes', ['0.2', '0.6,0.8']),
    ...['--variable', 'mach'],
  );
  expect([status, err]).toEqual([0, '']);
  expect(read('a.csv')).toMatch(/^x_left,.*,mach\n/);
  expect(read('a.npz')).toMatch(/^PK/);
  for (const plot of ['a.svg', 't.svg']) expect(read(plot)).toContain('<svg');
  for (const x of [0.2, 0.6, 0.8]) expect(read('t.csv')).toContain(`${x}`);

  await run('export', '1', ...each('--out', ['b.shockgrid', 'b.csv']), '--variable', 'mach');
  expect(read('b.shockgrid')).toMatch(/^SQLite/);
  expect(read('b.csv')).toBe(read('a.csv'));
});

test.each([
  [['mesh', ...SMALL], 'a.csv', 'a.msh'],
  [['fit', ...SMALL], 'a.json', 'b.json'],
  [['reconstruct', 'in.csv', '--at', '1.5'], 'a.csv', 'b.csv'],
])('%j writes both its files', async (command, ...files) => {
  const { run, write, folder } = openTerminal();
  write('in.csv', 'x,u\n0,0\n1,1\n2,4\n3,9\n4,16\n');
  const { status, err } = await run(...command, ...each('--out', files));
  expect(status, err).toBe(0);
  expect(files.filter((file) => existsSync(join(folder, file)))).toEqual(files);
});

test.each([
  [['run', ...SMALL], ['a.xyz', 'a.csv'], 'a.xyz must end in'],
  [['run', ...SMALL], ['a.pvd', 'a-0001.vtu'], 'another file than a member of the .pvd series'],
  [['mesh', ...SMALL], ['a.csv', 'a.png'], 'names no mesh format'],
])('%j writes none of %j', async (command, files, reason) => {
  const { run, folder } = openTerminal();
  const { status, err } = await run(...command, ...each('--out', files));
  expect([status, err]).toEqual([2, expect.stringContaining(reason)]);
  expect(readdirSync(folder)).toEqual([]);
});

test('a flag or a field with one value takes the last, and says so', async () => {
  const { status, out, err } = await openTerminal().run(
    'mesh',
    ...SMALL,
    ...each('--set', ['mesh.cells=30', 'snapshots=1']),
    ...each('--gmsh', ['2.2', '4.1', '4.1']),
    ...['--index-column', '--no-index-column', '--json', '--json'],
  );
  expect([status, JSON.parse(out).cells]).toEqual([0, 30]);
  expect(err.trim().split('\n')).toEqual([
    '--gmsh takes one value, so "4.1" replaces "2.2".',
    '--index-column takes one value, so "--no-index-column" replaces "--index-column".',
    'mesh.cells takes one value, so "30" replaces "20".',
  ]);
});

test('so does a field that is spelt otherwise, replaced with its section, or varied', async () => {
  const { status, err } = await openTerminal().run(
    'study',
    'sod',
    ...each('--set', ['problem.initial[0].p=2', 'problem.initial.0.p=3']),
    ...each('--set', ['scheme.order=3', 'scheme={}', 'mesh.cells=80']),
    ...['--vary', 'mesh.cells=20,40'],
  );
  expect([status, ...err.trim().split('\n')]).toEqual([
    0,
    'problem.initial[0].p takes one value, so "3" replaces "2".',
    'scheme.order takes one value, so "scheme={}" replaces "3".',
    'mesh.cells takes one value, so "20,40" replaces "80".',
  ]);
});

test('so does a key that JSON repeats, and a varied field within a varied section', async () => {
  const { run, write } = openTerminal();
  write(
    'a.json',
    '{ "problem": "lax", "problem": "sod", "mesh": { "type": "uniform", "cells": 9 } }',
  );
  const { status, err } = await run(
    'study',
    'a.json',
    ...['--set', 'scheme={"order":3,"order":5}'],
    ...each('--vary', ['mesh.cells=20,40', 'mesh={"type":"random","cells":30}']),
  );
  expect([status, ...err.trim().split('\n')]).toEqual([
    0,
    '--set: order is given more than once, and only the last counts.',
    'mesh.cells takes one value, so "20,40" replaces "30".',
    'a.json: problem is given more than once, and only the last counts.',
  ]);
});

test('levels that --target-error replaces are named, and so is a run that the traces leave out', async () => {
  const { run } = openTerminal();
  const targeted = await run('run', ...SMALL, '--set', 'adapt.levels=5', '--target-error', '0.05');
  expect(targeted.err).toMatch(/adapt.levels takes one value, so "[0-4]" replaces "5"/);
  expect(
    (await run('run', ...SMALL, '--set', 'adapt.levels=1', '--probes', '0.5')).err,
  ).not.toContain('replaces');
  const { status, err } = await run('export', '1', '2', '--traces', 't.csv');
  expect([status, err]).toEqual([0, 'Run 1 has no probes, so the traces leave it out.\n']);
});
