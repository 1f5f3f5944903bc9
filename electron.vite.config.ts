import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';

/** These find files of their own at run time, so they cannot be bundled. */
const UNBUNDLED = ['better-sqlite3', 'piscina'];

/** CommonJS, which a sandboxed preload needs and every Electron loads. */
function commonJs(input) {
  const output = {
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name]-[hash].cjs',
  };
  return {
    build: {
      target: 'node18',
      externalizeDeps: false,
      rolldownOptions: { input, output, external: UNBUNDLED },
    },
  };
}

/** Hot reload puts styles into the page, which the content policy of the built window forbids. */
const inlineStyles = {
  name: 'inline-styles',
  apply: 'serve',
  transformIndexHtml: (html) => html.replace("style-src 'self'", "$& 'unsafe-inline'"),
};

export default defineConfig({
  main: commonJs({ index: 'src/main/index.ts', worker: 'src/worker/index.ts' }),
  preload: commonJs({ index: 'src/preload/index.ts' }),
  renderer: {
    plugins: [svelte({ configFile: false }), inlineStyles],
    // The content policy allows no data: URLs, so nothing is inlined.
    build: { target: 'chrome114', assetsInlineLimit: 0, minify: true, chunkSizeWarningLimit: 1500 },
  },
});
