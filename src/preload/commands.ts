/** What the menu and the keyboard can ask of the renderer. */
export const COMMANDS = {
  open: { label: 'Open…', key: 'O' },
  saveCase: { label: 'Save Case…', key: 'S' },
  saveMesh: { label: 'Save Mesh…', key: 'Shift+S' },
  exportRuns: { label: 'Export Compared Runs…', key: 'E' },
  undo: { label: 'Undo', key: 'Z' },
  redo: { label: 'Redo', key: 'Shift+Z' },
  run: { label: 'Run', key: 'Enter' },
  runBesideUniform: { label: 'Run Beside Uniform', key: 'Shift+Enter' },
  cancelRuns: { label: 'Cancel All Runs', key: '.' },
  gallery: { label: 'Gallery', key: 'G' },
  design: { label: 'Design', key: '1' },
  compare: { label: 'Compare', key: '2' },
  studies: { label: 'Studies', key: '3' },
  lab: { label: 'Lab', key: '4' },
  history: { label: 'History', key: '5' },
  manual: { label: 'Manual', key: 'F1' },
  switchTheme: { label: 'Switch Light and Dark', key: 'Shift+L' },
} as const;

export type CommandName = keyof typeof COMMANDS;

/** A function key is pressed alone, and any other with Ctrl, or ⌘. */
export const isFunctionKey = (key: string): boolean => /^F\d+$/.test(key);
