import { app, dialog } from 'electron';

/** An AppImage's launcher drops the sandbox without a word where user namespaces are restricted. */
export function mayStart(): boolean {
  if (!process.env.APPIMAGE || !app.commandLine.hasSwitch('no-sandbox')) return true;
  const choice = dialog.showMessageBoxSync({
    type: 'warning',
    message: 'Shockgrid is about to run without its sandbox.',
    detail:
      'An AppImage cannot have one where user namespaces are restricted, as on Ubuntu 24.04. The deb package keeps it.',
    buttons: ['Quit', 'Run Without Sandbox'],
    defaultId: 0,
    cancelId: 0,
  });
  return choice === 1;
}
