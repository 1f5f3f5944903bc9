/** Electron handles these itself, by quitting in order. */
const SIGNALS = process.versions.electron ? [] : (['SIGINT', 'SIGTERM', 'SIGHUP'] as const);

const cleanUps = new Set<() => void>();

const cleanUpAll = (): void => cleanUps.forEach((cleanUp) => cleanUp());

function onSignal(signal: NodeJS.Signals): void {
  // Whoever else listens ends the program in order.
  if (process.listenerCount(signal) > 1) return;
  cleanUpAll();
  process.off(signal, onSignal);
  // Windows cannot send SIGHUP.
  process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : signal);
}

/** Calls `cleanUp` after `action`, or as soon as a signal or an exit cuts that short. */
export async function withCleanUp<T>(cleanUp: () => void, action: () => Promise<T>): Promise<T> {
  if (cleanUps.size === 0) {
    process.on('exit', cleanUpAll);
    for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  }
  cleanUps.add(cleanUp);
  try {
    return await action();
  } finally {
    cleanUps.delete(cleanUp);
    if (cleanUps.size === 0) {
      process.off('exit', cleanUpAll);
      for (const signal of SIGNALS) process.off(signal, onSignal);
    }
    cleanUp();
  }
}
