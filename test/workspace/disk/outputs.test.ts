import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { identityOf } from '../../../src/workspace/disk/identity.ts';
import { writeOutput, writeOutputs } from '../../../src/workspace/disk/outputs.ts';
import { protectDatabase, protectInput } from '../../../src/workspace/disk/protection.ts';
import { renameOver } from '../../../src/workspace/disk/rename.ts';
import { contentsOf, onPosix } from '../../support/files.ts';
import { workspaceFolder } from '../../support/workspaces.ts';

function folderWith(files) {
  const { path } = workspaceFolder();
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path(name), text);
  return { path, contents: () => contentsOf(path('.')) };
}

test.each([
  ['a.db', 'is the database'],
  ['hard-link', 'is the database'],
  ['a.db-wal', 'belongs to the database'],
  ['a.db-shm', 'belongs to the database'],
  ['a.db-journal', 'belongs to the database'],
  ['a.db-owner-12ab', 'belongs to the database'],
  ['a.db.v1.backup', 'belongs to the database'],
  ['linked-backup', 'belongs to the database'],
  ['unmade.db', 'is the database'],
  ['unmade.db-wal', 'belongs to the database'],
  ['open.db', 'is a database that is in use'],
  ['table.csv', 'was read'],
])('%s is not written: it %s', async (name, objection) => {
  const names = ['a.db', 'a.db.v1.backup', 'open.db', 'open.db-wal', 'table.csv'];
  const { path, contents } = folderWith(Object.fromEntries(names.map((each) => [each, 'old'])));
  fs.linkSync(path('a.db'), path('hard-link'));
  fs.linkSync(path('a.db.v1.backup'), path('linked-backup'));
  ['a.db', 'unmade.db'].map(path).forEach(protectDatabase);
  protectInput(path('table.csv'), 'was read');
  const before = contents();
  await expect(writeOutput(path(name), ['new'])).rejects.toThrow(objection);
  expect(contents()).toEqual(before);
  await writeOutput(path('a.db.csv'), ['new']);
});

test.each(['a/', 'missing/../a'])('the path %s does not get round the guard', async (name) => {
  const { path, contents } = folderWith({ a: 'old' });
  protectInput(path('a'), 'was read');
  await expect(writeOutput(`${path('.')}/${name}`, ['new'])).rejects.toThrow('was read');
  expect(contents()).toEqual({ a: 'old' });
});

onPosix('a file is known through links, also before it exists', () => {
  const { path } = folderWith({});
  fs.mkdirSync(path('a/b'), { recursive: true });
  fs.symlinkSync('a/b', path('deep'));
  fs.symlinkSync('deep/../x', path('first'));
  fs.symlinkSync(path('first'), path('second'));
  for (const name of [`${path('deep')}/../x`, path('first'), path('second')])
    expect(identityOf(name)).toBe(identityOf(path('a/x')));
  expect(identityOf(path('x'))).not.toBe(identityOf(path('a/x')));
});

test.each([
  ['win32', true],
  ['darwin', true],
  ['linux', false],
])('on %s, whether names that differ in case are one file is %s', (platform, isOne) => {
  const { path } = folderWith({});
  const [a, b] = ['É.db', 'e\u0301.DB'].map((name) => identityOf(path(name), platform));
  expect(a === b).toBe(isOne);
});

onPosix('a link stays, and its target is written with the mode that it had', async () => {
  const { path, contents } = folderWith({ target: 'old' });
  fs.chmodSync(path('target'), 0o640);
  fs.symlinkSync('target', path('link'));
  fs.symlinkSync('unmade', path('dangling'));
  for (const name of ['link', 'dangling']) await writeOutput(path(name), [name]);
  expect(contents()).toEqual({
    link: '→ target',
    target: 'link',
    dangling: '→ unmade',
    unmade: 'dangling',
  });
  expect(fs.statSync(path('target')).mode & 0o777).toBe(0o640);
});

onPosix('a pipe is written to, and not replaced', async () => {
  const { path } = folderWith({});
  await once(spawn('mkfifo', [path('pipe')]), 'exit');
  const [read] = await Promise.all([
    fs.promises.readFile(path('pipe'), 'utf8'),
    writeOutput(path('pipe'), ['new']),
  ]);
  expect([read, fs.statSync(path('pipe')).isFIFO()]).toEqual(['new', true]);
});

test('a failure in writing, or in renaming, leaves all the old files and no others', async () => {
  const { path, contents } = folderWith({ a: 'old', c: 'old' });
  const withLast = (content) => [
    ...['a', 'b', 'c'].map((name) => ({ file: path(name), content: ['new'] })),
    { file: path('d'), content },
  ];
  function* failing() {
    yield 'half';
    throw new Error('the disk is full');
  }
  await expect(writeOutputs(withLast(failing()))).rejects.toThrow('the disk is full');
  expect(contents()).toEqual({ a: 'old', c: 'old' });
  await expect(writeOutputs(withLast(fs.rmSync))).rejects.toThrow('d cannot be written');
  expect(contents()).toEqual({ a: 'old', c: 'old' });
  await writeOutputs(withLast(['new']));
  expect(contents()).toEqual({ a: 'new', b: 'new', c: 'new', d: 'new' });
});

onPosix('Ctrl-C during a write leaves the old file and no other', async () => {
  const { path, contents } = folderWith({ a: 'old' });
  const outputs = new URL('../../../src/workspace/disk/outputs.ts', import.meta.url);
  const program = `
    const { writeOutput } = await import(${JSON.stringify(outputs)});
    function* chunks() {
      process.kill(process.pid, 'SIGINT');
      for (let k = 0; k < 100; k++) yield new Uint8Array(1e5);
    }
    await writeOutput(${JSON.stringify(path('a'))}, chunks());`;
  const child = spawn(process.execPath, ['--input-type=module', '--eval', program]);
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect(contents()).toEqual({ a: 'old' });
});

test('on Windows alone, renaming waits a moment for a file that is open', () => {
  const busy = () => {
    throw Object.assign(new Error('busy'), { code: 'EPERM' });
  };
  const rename = vi.fn().mockImplementationOnce(busy).mockImplementationOnce(busy);
  renameOver('a', 'b', 'win32', rename);
  expect(rename).toHaveBeenCalledTimes(3);
  expect(() => renameOver('a', 'b', 'win32', busy)).toThrow('open in another program');
  expect(() => renameOver('a', 'b', 'linux', busy)).toThrow('busy');
});
