import { readdirSync, readFileSync } from 'node:fs';

const GIB = 2 ** 30;

/** V8 keeps 8 GiB inaccessible for each memory, and Linux lists neighbouring ones as one range. */
export function liveMemories(pid = 'self') {
  const ranges = readFileSync(`/proc/${pid}/maps`, 'utf8').matchAll(/^(\w+)-(\w+) ---p/gm);
  const sizes = [...ranges].map(([, from, to]) => Number(BigInt(`0x${to}`) - BigInt(`0x${from}`)));
  return sizes.reduce((count, bytes) => count + Math.floor((bytes + 4 * GIB) / (8 * GIB)), 0);
}

/** What this process holds now. Only Linux tells. */
export function resources() {
  return {
    memories: liveMemories(),
    residentMB: Math.round(process.memoryUsage.rss() / 1e6),
    openFiles: readdirSync('/proc/self/fd').length,
    threads: readdirSync('/proc/self/task').length,
  };
}
