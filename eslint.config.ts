import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const NODE = ['node:*', 'better-sqlite3', 'piscina', 'koffi'];
const layers = (...names) => names.map((name) => `**/${name}/**`);

/** Imports point one way: renderer → (API types) → workspace → worker → native → core. */
function mayNotImport(layer, group, ...more) {
  const patterns = [{ group, message: `src/${layer} may not depend on this.` }, ...more];
  return {
    files: [`src/${layer}/**`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  globalIgnores(['out', 'dist', 'test-results']),
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  svelte.configs.prettier,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  { rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/core/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document'] },
  },
  mayNotImport('core', [
    ...NODE,
    'electron',
    ...layers('native', 'worker', 'workspace', 'main', 'renderer', 'cli'),
  ]),
  mayNotImport('native', ['electron', ...layers('worker', 'workspace', 'main', 'renderer', 'cli')]),
  mayNotImport('worker', ['electron', ...layers('workspace', 'main', 'renderer', 'cli')]),
  mayNotImport('workspace', ['electron', ...layers('main', 'renderer', 'cli')]),
  mayNotImport('cli', ['electron', ...layers('main', 'renderer')]),
  mayNotImport('main', layers('renderer', 'cli')),
  mayNotImport('renderer', [...NODE, 'electron', ...layers('native', 'worker', 'main', 'cli')], {
    group: layers('workspace'),
    allowTypeImports: true,
    message: 'The renderer reaches the workspace through its API alone.',
  }),
);
