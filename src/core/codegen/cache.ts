import { Recent } from '../base/recent.ts';
import type { Backend } from './backend.ts';

const KEPT_PROGRAMS = 64;
const caches = new WeakMap<Backend, Recent<unknown>>();

/** Recent programs are kept. That saves compiling them, and V8 has already optimised them. */
export function cached<T>(backend: Backend, key: string, compile: () => T): T {
  const cache = caches.get(backend) ?? new Recent(KEPT_PROGRAMS);
  caches.set(backend, cache);
  return cache.get(key, compile) as T;
}
