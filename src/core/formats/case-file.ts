import { parse, printParseErrorCode, visit, type ParseError } from 'jsonc-parser';
import { InputError } from '../base/input-error.ts';
import { LIMITS } from '../base/limits.ts';
import { grouped } from '../base/phrases.ts';
import { fieldName } from '../validation/validate.ts';
import { decodeText } from './text.ts';

/** A shorter text cannot hold enough to take long. */
const HARMLESS_LENGTH = 200_000;
/** The faces of a mesh, and a table's positions with its three variables. */
const MAX_VALUES = 6 * LIMITS.cells;
const MAX_GROUPS = 5 * LIMITS.listEntries;

function syntaxError(text: string, name: string, { error, offset }: ParseError): InputError {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  const cause = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  return new InputError(
    `${name} is not valid JSON: ${cause} in line ${lines.length}, column ${lines[lines.length - 1].length + 1}.`,
  );
}

/** Walks through the text without keeping anything, and stops at the first list that is too long. */
function checkSize(text: string, name: string): void {
  const refuse = (limit: number, what: string): never => {
    throw new InputError(`${name} is past the limit of ${grouped(limit)} ${what}.`);
  };
  let [inRow, values, groups] = [0, 0, 0];
  const begin = (): void => {
    inRow = 0;
    if (++groups > MAX_GROUPS) refuse(LIMITS.listEntries, 'pieces, points or sections');
  };
  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onLiteralValue: () => {
        if (++inRow > LIMITS.cells + 1) refuse(LIMITS.cells, 'cells');
        if (++values > MAX_VALUES) refuse(MAX_VALUES, 'values');
      },
      onError: (error, offset) => {
        throw syntaxError(text, name, { error, offset, length: 0 });
      },
    },
    { allowTrailingComma: true },
  );
}

/** JSON keeps only the last value of a key. This gives a sentence for each key that an object repeats. */
export function repeatedKeysIn(text: string, name: string): string[] {
  const open: Set<string>[] = [];
  const repeated = new Set<string>();
  visit(
    text,
    {
      onObjectBegin: () => void open.push(new Set()),
      onObjectEnd: () => void open.pop(),
      onObjectProperty: (key, _offset, _length, _line, _column, pathOf) => {
        const keys = open[open.length - 1];
        if (keys.has(key)) repeated.add(fieldName([...pathOf(), key]));
        keys.add(key);
      },
    },
    { allowTrailingComma: true },
  );
  return [...repeated].map(
    (field) => `${name}: ${field} is given more than once, and only the last counts.`,
  );
}

/**
 * Reads JSON, with comments and trailing commas allowed. The case itself is not yet checked.
 * `onAssumption` is told of whatever is left unread.
 */
export function readCaseFile(
  bytes: Uint8Array,
  name: string,
  onAssumption?: (text: string) => void,
): unknown {
  const text = decodeText(bytes);
  if (text.trim() === '') throw new InputError(`${name} is empty.`);
  const errors: ParseError[] = [];
  let content: unknown;
  try {
    if (text.length > HARMLESS_LENGTH) checkSize(text, name);
    content = parse(text, errors, { allowTrailingComma: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(`${name} is nested too deeply to be a case.`);
  }
  if (errors.length > 0) throw syntaxError(text, name, errors[0]);
  if (onAssumption) repeatedKeysIn(text, name).forEach((note) => onAssumption(note));
  return content;
}
