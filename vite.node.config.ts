import { defineConfig } from 'vite';

/** The npm package's command, worker and library. Bundled, they start in half the time. */
export default defineConfig({
  // These two find files of their own at run time, and a user's decimals must be the library's.
  ssr: { noExternal: true, external: ['better-sqlite3', 'piscina', 'decimal.js'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'out/node',
    rolldownOptions: {
      input: {
        cli: 'src/cli/index.ts',
        worker: 'src/worker/index.ts',
        library: 'src/core/index.ts',
        native: 'src/native/index.ts',
      },
      // Otherwise an entry also exports, under short names, what the other chunks import from it.
      preserveEntrySignatures: 'strict',
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
