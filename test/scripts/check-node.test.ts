import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };

const checkWith = (...flags) =>
  spawnSync(process.execPath, [...flags, 'scripts/check-node.js'], { encoding: 'utf8' });

test('a Node that cannot run TypeScript is told what is needed, in one sentence', () => {
  expect(checkWith()).toMatchObject({ status: 0, stderr: '' });
  expect(checkWith('--no-experimental-strip-types')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^Shockgrid needs Node 22\.18 or newer.*"node"\.\n$/),
  });
});

test('every script that needs such a Node checks for it first', () => {
  const needing = Object.values(manifest.scripts).filter((line) =>
    /node \S+\.ts|vitest/.test(line),
  );
  expect(needing).toContain(manifest.scripts.start);
  expect(needing.filter((line) => !line.startsWith('node scripts/check-node.js && '))).toEqual([]);
});
