import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const { packages } = JSON.parse(readFileSync(new URL('../../package-lock.json', import.meta.url)));

test('npm 10 is told that SQLite needs no compiler', () => {
  expect(packages['node_modules/better-sqlite3'].gypfile, 'npm run dependencies').toBe(false);
});

test('no package that a user must have runs a script, which might fail on their system', () => {
  const required = Object.entries(packages).filter(
    ([path, { dev, optional, devOptional }]) => path && !dev && !optional && !devOptional,
  );
  expect(required.map(([path]) => path)).toContain('node_modules/piscina');
  expect(required.filter(([, { hasInstallScript }]) => hasInstallScript)).toEqual([]);
});
