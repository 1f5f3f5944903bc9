#!/usr/bin/env node
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';

/** better-sqlite3 crashes without this Node-API, so the command then runs on the `node` package's. */
const NODE_API = 10;

/** That package is optional, and has no Node for some systems. */
function packagedNode() {
  try {
    const folder = dirname(module.createRequire(import.meta.url).resolve('node/package.json'));
    const file = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
    return existsSync(file) ? file : undefined;
  } catch {
    return undefined;
  }
}

function runOn(node) {
  const child = spawn(node, process.argv.slice(1), { stdio: 'inherit' });
  // Ctrl-C reaches both processes from a terminal, and a second one would end the command at once.
  const sharesConsole = process.platform === 'win32' || process.stdin.isTTY;
  process.on('SIGINT', () => sharesConsole || child.kill('SIGINT'));
  process.on('SIGTERM', () => child.kill('SIGTERM'));
  child.on('exit', (status, signal) => process.exit(status ?? 128 + constants.signals[signal]));
}

if (Number(process.versions.napi) >= NODE_API) {
  // Worker threads learn of the cache through the environment alone.
  const { directory } = module.enableCompileCache?.() ?? {};
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  await import('../out/node/cli.js');
} else if (packagedNode()) {
  runOn(packagedNode());
} else {
  console.error(
    `Shockgrid needs Node 22.14 or newer, and this is ${process.versions.node}. Upgrade, or on Linux install again and allow the script of the optional package "node".`,
  );
  process.exitCode = 1;
}
