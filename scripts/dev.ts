import { createServer } from 'electron-vite';
import { findElectron, sandboxAdvice, sandboxFlags } from './launch.ts';

/**
 * `npm run dev`: opens the window with hot reload. A change to the renderer shows in place, and one to
 * the main process or the workers starts the window again. Arguments are passed on to Electron.
 */

const electron = findElectron();
if ('obstacle' in electron) {
  console.error(`${electron.obstacle}; "npm start" serves the window to a browser instead.`);
  process.exit(1);
}

// electron-vite would not download Electron itself.
process.env.ELECTRON_EXEC_PATH = electron.binary;
process.env.ELECTRON_CLI_ARGS = JSON.stringify([...sandboxFlags(), ...process.argv.slice(2)]);
process.on('exit', (status) => {
  const advice = status === 0 ? undefined : sandboxAdvice(electron.binary);
  if (advice) console.error(advice);
});
await createServer({ build: { watch: {} } }, {});
