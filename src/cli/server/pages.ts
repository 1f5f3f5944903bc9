import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join, relative, sep } from 'node:path';
import { InputError } from '../../core/base/input-error.ts';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

export type Pages = Map<string, { type: string; body: Buffer }>;

/** The built renderer by URL path. It is read once, so no request ever reaches the file system. */
export function readPages(folder: string): Pages {
  if (!existsSync(join(folder, 'index.html')))
    throw new InputError('The window is not built yet; run "npm run build" first.');
  const pages: Pages = new Map();
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const [file, type] = [join(entry.parentPath, entry.name), MEDIA_TYPES[extname(entry.name)]];
    const path = relative(folder, file).replaceAll(sep, '/');
    if (type) pages.set(path === 'index.html' ? '' : path, { type, body: readFileSync(file) });
  }
  return pages;
}
