import { InputError } from '../../base/input-error.ts';
import { LIMITS } from '../../base/limits.ts';
import { grouped } from '../../base/phrases.ts';
import { decode } from '../text.ts';

/** One thing that a reader detected or decided, to show before the import is used. */
export interface Note {
  topic:
    | 'encoding'
    | 'delimiter'
    | 'decimal-mark'
    | 'skipped-lines'
    | 'header'
    | 'index-column'
    | 'ignored-columns'
    | 'reversed'
    | 'layout';
  text: string;
  /** Whether it is what anyone would expect, and so is told in a preview alone. */
  isPlain?: boolean;
}

/** What a user must be told of a file. */
export function assumptionsIn(file: string, notes: Note[]): string[] {
  return notes.filter(({ isPlain }) => !isPlain).map(({ text }) => `${file}: ${text}`);
}

export interface Line {
  /** Counted from 1, as an editor does. */
  number: number;
  text: string;
}

const [LF, CR] = [10, 13];
const ZIP_OR_GZIP = ['80,75,3', '31,139,8'];

/** East Asian keyboards type a second, wide copy of ASCII. */
const FULL_WIDTH = /[\uff01-\uff5e]+/g;
const narrowed = (wide: string): string => wide.normalize('NFKC');

/** A text file being read: its lines, the notes made on the way, and refusals in its name. */
export class Source {
  readonly name: string;
  readonly text: string;
  readonly notes: Note[] = [];

  constructor(bytes: Uint8Array, name: string) {
    this.name = name;
    if (bytes.length > LIMITS.fileBytes)
      throw this.refusal(`is past the limit of ${LIMITS.fileBytes / 1e6} MB`);
    if (ZIP_OR_GZIP.includes(bytes.subarray(0, 3).join()))
      throw this.refusal('is a workbook or an archive; save its table as CSV');
    const { text, encoding } = decode(bytes);
    // DOS ends a file with Ctrl-Z, and some programs pad one with zeros.
    let end = text.length;
    while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
    this.text = text.slice(0, end).replace(FULL_WIDTH, narrowed);
    if (this.text.includes('\0')) throw this.refusal('is a binary file; save it as text (ASCII)');
    if (!/\S/.test(this.text)) throw this.refusal('is empty');
    this.note('encoding', `The text is read as ${encoding.toUpperCase()}.`, true);
  }

  /** The lines that are not empty, one at a time, whichever way they end. */
  *lines(): Generator<Line, undefined> {
    const { text } = this;
    let [number, start] = [1, 0];
    for (let at = 0; at <= text.length; at++) {
      const code = at < text.length ? text.charCodeAt(at) : LF;
      if (code !== LF && code !== CR) continue;
      if (at > start) yield { number, text: text.slice(start, at) };
      if (code === CR && text.charCodeAt(at + 1) === LF) at++;
      number++;
      start = at + 1;
    }
  }

  note(topic: Note['topic'], text: string, isPlain = false): void {
    this.notes.push({ topic, text, ...(isPlain && { isPlain }) });
  }

  /** An error about the whole file; `predicate` continues a sentence that begins with its name. */
  refusal(predicate: string): InputError {
    return new InputError(`${this.name} ${predicate}.`);
  }

  refusalAt(line: number, cause: string): InputError {
    return new InputError(`${this.name}, line ${line}: ${cause}.`);
  }

  limitCells(cells: number): void {
    if (cells > LIMITS.cells)
      throw this.refusal(`is past the limit of ${grouped(LIMITS.cells)} cells`);
  }
}
