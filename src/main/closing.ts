import { dialog, type BrowserWindow } from 'electron';
import type { Workspace } from '../workspace/workspace.ts';

export function askBeforeClosing(window: BrowserWindow, { queue, store }: Workspace): void {
  window.on('close', (event) => {
    // A finer run is not the user's own, and is made again when it is needed.
    const { length } = queue.underWay.filter((id) => store.runs.record(id).role === 'run');
    if (length === 0) return;
    const choice = dialog.showMessageBoxSync(window, {
      type: 'question',
      message: length === 1 ? 'A run is under way.' : `${length} runs are under way.`,
      detail: 'A run that is stopped stays in History, with what it has computed so far.',
      buttons: ['Keep Running', 'Stop and Quit'],
      defaultId: 0,
      cancelId: 0,
    });
    if (choice === 0) event.preventDefault();
  });
}
