import { homedir } from 'node:os';
import { join } from 'node:path';

export const DATABASE_NAME = 'shockgrid.db';

/** The folder that Electron calls `appData`. */
function applicationData(): string {
  if (process.platform === 'win32')
    return process.env.APPDATA || join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
}

/** The database in the window's own data folder, so that the commands and the window share it. */
export function defaultDatabaseFile(): string {
  return join(applicationData(), 'Shockgrid', DATABASE_NAME);
}
