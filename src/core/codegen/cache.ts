import type { Backend } from './backend.ts';

const KEPT_PROGRAMS = 64;
const caches = new WeakMap<Backend, Map<string, unknown>>();

/** Recent programs are kept. That saves compiling them, and V8 has already optimised them. */
export function cached<T>(backend: Backend, key: string, compile: () => T): T {
  const cache = caches.get(backend) ?? new Map<string, unknown>();
  caches.set(backend, cache);
  const program = (cache.get(key) as T | undefined) ?? compile();
  cache.delete(key);
  cache.set(key, program);
  for (const oldest of [...cache.keys()].slice(0, -KEPT_PROGRAMS)) cache.delete(oldest);
  return program;
}
