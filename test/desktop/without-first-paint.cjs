// Starts the application as on Wayland, where a hidden window may never paint, and so never be ready to show.
/* eslint-disable @typescript-eslint/no-require-imports -- an older Electron starts only from CommonJS */
const { app } = require('electron');

app.on('browser-window-created', (_, window) => {
  const emit = window.emit.bind(window);
  window.emit = (name, ...args) => name !== 'ready-to-show' && emit(name, ...args);
});
require('../../out/main/index.cjs');
