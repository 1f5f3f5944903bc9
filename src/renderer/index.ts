import '@fontsource-variable/inter/wght.css';
import 'katex/dist/katex.css';
import './styles/theme.css';
import './styles/base.css';
import { mount } from 'svelte';
import { z } from 'zod';
import { recallSettings } from './state/remembered.svelte.ts';

// The content policy forbids the code that zod would otherwise try to generate.
z.config({ jitless: true });

try {
  // The views read what was remembered as they load.
  await recallSettings();
  const { default: App } = await import('./shell/App.svelte');
  mount(App, { target: document.body });
} catch (error) {
  document.body.textContent = `Shockgrid cannot start: ${(error as Error).message}`;
}
