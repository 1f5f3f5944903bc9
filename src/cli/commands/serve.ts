import { Command } from 'commander';
import { InputError } from '../../core/base/input-error.ts';
import { quoted } from '../../core/base/phrases.ts';
import { RENDERER_FOLDER } from '../installation.ts';
import { withWorkspace } from '../open-workspace.ts';
import { print, tell } from '../terminal.ts';

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) < 65536) return Number(text);
  throw new InputError(`must be a number up to 65535, not ${quoted(text)}.`, '--port');
}

export const serve = new Command('serve')
  .description('offer the window to a browser on this machine, or at the end of an SSH tunnel')
  .option('--port <number>', 'listen on this port instead of a free one', parsePort)
  .action(async ({ port = 0 }: { port?: number }, command: Command) => {
    const { startServer } = await import('../server/server.ts');
    await withWorkspace(
      command,
      async (workspace) => {
        const { url, close } = await startServer(workspace, RENDERER_FOLDER, port);
        // The handlers stay, since one Ctrl-C may come both from the terminal and through npm.
        const stopped = new Promise((stop) => process.on('SIGINT', stop).on('SIGTERM', stop));
        const taken = new URL(url).port;
        print(url);
        tell(
          `Open that address in a browser; Ctrl-C stops. From another machine, first: ssh -L ${taken}:127.0.0.1:${taken} HOST`,
        );
        await stopped;
        close();
      },
      { interactive: true },
    );
  });
