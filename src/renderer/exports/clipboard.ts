import { csvCell } from '../../core/formats/results/plain-text.ts';
import type { ExportRequest } from '../../workspace/exports/request.ts';
import { call } from '../api/client.ts';
import { notices } from '../state/notices.svelte.ts';

/** The PNG that an export would save. */
export function copyFigure(request: ExportRequest): Promise<void> {
  return notices.reporting(async () => {
    const png = call('figurePng', request).then(
      (base64) =>
        new Blob([Uint8Array.from(atob(base64), (sign) => sign.charCodeAt(0))], {
          type: 'image/png',
        }),
    );
    // A browser lets a page write only right after a click, so it is handed the promise.
    await Promise.all([png, navigator.clipboard.write([new ClipboardItem({ 'image/png': png })])]);
    notices.show({ text: 'Copied the figure.' });
  });
}

export function copyText(text: string, what: string): Promise<void> {
  return notices.reporting(async () => {
    await navigator.clipboard.writeText(text);
    notices.show({ text: `Copied ${what}.` });
  });
}

/** With tabs between the cells, as a spreadsheet takes them, and numbers at full precision. */
export function copyTable(rows: (string | number | undefined)[][]): Promise<void> {
  const lines = rows.map((cells) => `${cells.map((cell) => csvCell(cell ?? '')).join('\t')}\n`);
  return copyText(lines.join(''), 'the table');
}
