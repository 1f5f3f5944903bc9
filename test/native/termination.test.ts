import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const urlOf = (file) => JSON.stringify(new URL(`../../src/native/${file}`, import.meta.url).href);

/** It announces the moment at which the addon is opened, and is stopped then. */
const THREAD = `
  const { parentPort } = await import('node:worker_threads');
  const { nativeBackends } = await import(${urlOf('choice.ts')});
  const { dlopen } = process;
  process.dlopen = (...args) => (parentPort.postMessage('now'), dlopen(...args));
  nativeBackends();
  parentPort.postMessage('or at the latest now');`;

const program = (threads, stop) => `
  import { once } from 'node:events';
  import { Worker } from 'node:worker_threads';
  import { guardThreads } from ${urlOf('termination.ts')};
  guardThreads();
  for (let k = 0; k < ${threads}; k++) {
    const thread = new Worker(${JSON.stringify(THREAD)}, { eval: true });
    await once(thread, 'message');
    await new Promise((resolve) => setTimeout(resolve, k % 2));
    ${stop};
  }`;

test.each([
  ['is terminated', program(8, 'await thread.terminate()')],
  ['meets the exit', program(1, 'process.exit()')],
])('the process ends in peace when a thread %s while loading koffi', async (_, source) => {
  const { stderr } = await promisify(execFile)(process.execPath, [
    '--input-type=module',
    '-e',
    source,
  ]);
  expect(stderr).toBe('');
});
