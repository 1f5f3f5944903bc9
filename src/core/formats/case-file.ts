import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { InputError } from '../input-error.ts';
import { decodeText } from './text.ts';

/** Reads JSON, with comments and trailing commas allowed. The case itself is not yet checked. */
export function readCaseFile(bytes: Uint8Array, name: string): unknown {
  const text = decodeText(bytes);
  if (text.trim() === '') throw new InputError(`${name} is empty.`);
  const errors: ParseError[] = [];
  let content: unknown;
  try {
    content = parse(text, errors, { allowTrailingComma: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(`${name} is nested too deeply to be a case.`);
  }
  if (errors.length === 0) return content;

  const lines = text.slice(0, errors[0].offset).split(/\r\n|\r|\n/);
  const cause = printParseErrorCode(errors[0].error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new InputError(
    `${name} is not valid JSON: ${cause} in line ${lines.length}, column ${lines[lines.length - 1].length + 1}.`,
  );
}
