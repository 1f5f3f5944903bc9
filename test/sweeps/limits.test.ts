import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ENTRY } from '../support/bundle.ts';
import { openTerminal } from '../support/terminal.ts';

/** Holding any of these inputs as objects would take several times this much. */
const HEAP_MB = 256;

const sod = (mesh, more = '') => `{ "problem": "sod", "mesh": ${mesh}${more} }`;
const uniform = (cells) => `{ "type": "uniform", "cells": ${cells} }`;
const burgers = (initial, endTime = 1) =>
  `{ "problem": { "equation": { "type": "burgers" }, "domain": [0, 1], "boundary": "periodic",
     "endTime": ${endTime}, "initial": [${initial}] }, "mesh": ${uniform(100)} }`;
const values = (count) => Array.from({ length: count }, (_, k) => k + 10).join();

test.each([
  ['cells', () => sod(uniform(1e9)), /limit is 1,000,000 cells/],
  [
    'listed faces',
    () => sod(`{ "type": "faces", "faces": [${'0.5,'.repeat(22e6)}] }`),
    /limit of 1,000,000 cells/,
  ],
  ['snapshots', () => sod(uniform(100), ', "snapshots": 1e9'), /limit is 2,000 snapshots/],
  ['bytes in a run', () => sod(uniform(1e6), ', "snapshots": 2000'), /limit of 1 GB/],
  ['steps', () => burgers('{ "u": 1 }', 1e12), /limit of 1e9/],
  ['characters in a formula', () => burgers(`{ "u": "${'x+'.repeat(2e7)}x" }`), /2,000 characters/],
  [
    'levels in a formula',
    () => burgers(`{ "u": "${'sin('.repeat(99)}x${')'.repeat(99)}" }`),
    /64 levels/,
  ],
  ['pieces', () => burgers('{ "until": 0.5, "u": "x" },'.repeat(20_000)), /limit is 10,000 pieces/],
  ['pieces, by far', () => burgers('{ "u": "x" },'.repeat(5e6)), /limit of 10,000 pieces/],
  ['nested lists', () => '['.repeat(9e7), /nested too deeply|limit/],
  ['bytes in a file', () => ' '.repeat(101e6), /limit of 100 MB/],
  ['rows in a mesh', () => '1\n'.repeat(45e6), /limit of 1,000,000 cells/, ['mesh'], 'a.csv'],
  ['faces in a row', () => '1,'.repeat(45e6), /limit of 1,000,000 cells/, ['mesh'], 'a.csv'],
  [
    'rows of data',
    () => '1 2\n'.repeat(22e6),
    /limit of 1,000,000 cells/,
    ['run', 'sod', '--against'],
    'a.csv',
  ],
  [
    'runs in a sweep',
    () => sod(uniform(100)),
    /10,000 runs/,
    [
      'study',
      ...['mesh.cells', 'snapshots', 'problem.endTime'].map(
        (field) => `--vary=${field}=${values(1000)}`,
      ),
    ],
  ],
  [
    'points in a stencil',
    () => '0 1\n1 2',
    /limit of 25/,
    ['reconstruct', '--at=0', '--order=1e9'],
    'a.csv',
  ],
])(
  'too many %s are refused in a small heap',
  (_, content, limit, command = ['run'], file = 'a.json') => {
    const { folder, write } = openTerminal();
    write(file, content());
    const { status, stderr } = spawnSync(
      process.execPath,
      [`--max-old-space-size=${HEAP_MB}`, ENTRY, '--db=a.db', ...command, file],
      { cwd: folder, encoding: 'utf8', timeout: 120_000 },
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(limit)]);
  },
);
