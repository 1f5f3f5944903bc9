/** Keeps a user's text as text in files that give some characters a meaning. */

const STARTS_FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** XML 1.0 cannot hold these at all, even as references. */
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const NOT_IN_FILE_NAMES = /[<>:"/\\|?*\p{Cc}\p{Cs}\p{Bidi_Control}]+/gu;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|conin\$|conout\$|com[\d¹²³]|lpt[\d¹²³]) *(?:\.|$)/i;
/** File systems allow 255 bytes; this leaves room for an extension and a counter. */
const LONGEST_STEM_BYTES = 200;

/** A CSV cell. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function csvCell(value: string | number): string {
  if (typeof value === 'number') return String(value);
  const text = STARTS_FORMULA.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Text for an element or an attribute of XML or SVG. */
export function xmlText(text: string): string {
  return text
    .replace(NOT_XML, '\ufffd')
    .replace(/[<>&"'\t\n\r]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** A name, with this extension, that is one ordinary file on Windows, macOS and Linux. */
export function safeFileName(title: string, extension: string): string {
  const allowed = title
    .normalize()
    .replace(NOT_IN_FILE_NAMES, '_')
    .replace(/^[\s.-]+/, '');
  const { read } = new TextEncoder().encodeInto(allowed, new Uint8Array(LONGEST_STEM_BYTES));
  const stem = allowed.slice(0, read).replace(/[\s.]+$/, '') || 'untitled';
  return `${WINDOWS_DEVICE.test(stem) ? '_' : ''}${stem}.${extension}`;
}
