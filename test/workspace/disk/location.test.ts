import { join } from 'node:path';
import { expect, test } from 'vitest';
import { defaultDatabaseFile } from '../../../src/workspace/disk/location.ts';

const SETTINGS = { APPDATA: 'roaming', XDG_CONFIG_HOME: 'config' };

test.each([
  ['win32', SETTINGS, 'roaming'],
  ['win32', {}, 'home/AppData/Roaming'],
  ['darwin', SETTINGS, 'home/Library/Application Support'],
  ['linux', SETTINGS, 'config'],
  ['linux', {}, 'home/.config'],
])('on %s with %o, the database is under %s', (platform, env, folder) => {
  expect(defaultDatabaseFile(platform, env, 'home')).toBe(join(folder, 'Shockgrid/shockgrid.db'));
});
