#!/usr/bin/env node
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';

/** better-sqlite3 crashes on an older Node, so the command then runs on the `node` package's. */
const OLDEST_NODE = 22;

function packagedNode() {
  const folder = dirname(module.createRequire(import.meta.url).resolve('node/package.json'));
  return ['node', 'node.exe'].map((name) => join(folder, 'bin', name)).find(existsSync);
}

function runOn(node) {
  const child = spawn(node, process.argv.slice(1), { stdio: 'inherit' });
  // Ctrl-C reaches both processes from a terminal, and a second one would end the command at once.
  process.on('SIGINT', () => process.stdin.isTTY || child.kill('SIGINT'));
  process.on('SIGTERM', () => child.kill('SIGTERM'));
  child.on('exit', (status, signal) => process.exit(status ?? 128 + constants.signals[signal]));
}

if (parseInt(process.versions.node) >= OLDEST_NODE) {
  // Worker threads learn of the cache through the environment alone.
  const { directory } = module.enableCompileCache?.() ?? {};
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  await import('../out/node/cli.js');
} else if (packagedNode()) {
  runOn(packagedNode());
} else {
  console.error(
    `Shockgrid needs Node ${OLDEST_NODE} or newer, or the install script of the package "node"; run "npm rebuild node".`,
  );
  process.exitCode = 1;
}
