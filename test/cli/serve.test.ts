import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startServer } from '../../src/cli/server/server.ts';
import { Workspace } from '../../src/workspace/workspace.ts';
import { workerFile } from '../support/bundle.ts';

const folder = mkdtempSync(join(tmpdir(), 'shockgrid-'));
let workspace, serving, address;

beforeAll(async () => {
  writeFileSync(join(folder, 'index.html'), 'the page');
  workspace = new Workspace({
    databaseFile: join(folder, 'a.db'),
    workerFile,
  });
  serving = await startServer(workspace, folder, 0);
  address = new URL(serving.url);
});

afterAll(async () => {
  serving.close();
  await workspace.close();
  rmSync(folder, { recursive: true });
});

/** Always asks the server under test; only the headers vary. */
function ask(path, headers = {}, body) {
  return new Promise((done, fail) => {
    const options = {
      host: address.hostname,
      port: address.port,
      path,
      headers,
      method: body ? 'POST' : 'GET',
    };
    request(options, async (response) => done([response.statusCode, await text(response)]))
      .on('error', fail)
      .end(body);
  });
}

const callWith = (headers, body = '{}') => ask(`${address.pathname}api/library`, headers, body);

test('it serves the page and the API on loopback, also through a tunnel', async () => {
  expect(address.hostname).toBe('127.0.0.1');
  expect(await ask(address.pathname)).toEqual([200, 'the page']);
  expect(await callWith({ origin: address.origin })).toEqual([200, '{"value":[]}']);
  expect((await callWith({ host: 'localhost:9000', origin: 'http://localhost:9000' }))[0]).toBe(
    200,
  );
});

test('it refuses a wrong token, Host or Origin', async () => {
  const refusals = await Promise.all([
    ask('/'),
    ask(`/${'a'.repeat(32)}/`),
    ask(address.pathname, { host: 'other.test' }),
    callWith({ host: 'other.test', origin: 'http://other.test' }),
    callWith({ origin: 'http://other.test' }),
    callWith({}),
  ]);
  expect(refusals.map(([status]) => status)).toEqual(Array(6).fill(403));
});

test('it serves no other file, and outlasts a request that it cannot read', async () => {
  expect((await ask(`${address.pathname}a.db`))[0]).toBe(404);
  expect((await callWith({ origin: address.origin }, '{'))[0]).toBe(400);
  expect((await ask(address.pathname))[0]).toBe(200);
});

test('each start has its own token, and a port in use is named', async () => {
  const second = await startServer(workspace, folder, 0);
  second.close();
  expect(new URL(second.url).pathname).not.toBe(address.pathname);
  await expect(startServer(workspace, folder, Number(address.port))).rejects.toThrow('is in use');
});

test.each([
  ['states its length', { 'content-length': 1e6 }, 10],
  ['does not', {}, 2000],
])('an upload past the limit that %s is refused before it ends', async (_, framing, bytes) => {
  const { url, close } = await startServer(workspace, folder, 0, 1000);
  const headers = { origin: new URL(url).origin, ...framing };
  const upload = request(`${url}import/big.shockgrid`, { method: 'POST', headers });
  upload.write(new Uint8Array(bytes));
  const [response] = await once(upload, 'response');
  expect([response.statusCode, await text(response)]).toEqual([
    413,
    expect.stringContaining('big.shockgrid is larger than the limit'),
  ]);
  upload.destroy();
  close();
});
