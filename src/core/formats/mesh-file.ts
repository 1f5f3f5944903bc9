import { InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import { grouped, quoted } from '../phrases.ts';
import { decodeText } from './text.ts';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i;

/** A spreadsheet's error value also starts with #, but stands for a face that is missing. */
const COMMENT = /#(?!N\/A\b|[A-Z/0]+[!?]).*/;

interface Entry {
  text: string;
  line: number;
}

/** Beside another separator, a comma between digits is a decimal one, and must not split them. */
function cellsOf(line: string): string[] {
  const content = line.replace(COMMENT, '').replaceAll('−', '-');
  const hasOtherSeparator = /[;"]|\d\s+[-+.\d]/.test(content);
  return content.split(hasOtherSeparator ? /[\s;"]+|,(?!\d)|(?<!\d),/ : /[\s,]+/).filter(Boolean);
}

function entriesByLine(text: string): Entry[][] {
  return text
    .split(/\r\n|\r|\n/)
    .map((content, k) => cellsOf(content).map((text) => ({ text, line: k + 1 })))
    .filter((entries) => entries.length > 0);
}

/** Reads the faces of a mesh: one column or one row of increasing numbers, under an optional `x`. */
export function readMeshFile(bytes: Uint8Array, name: string): number[] {
  const refuse = ({ line }: Entry, cause: string): InputError =>
    new InputError(`${name}, line ${line}: ${cause}.`);
  const lines = entriesByLine(decodeText(bytes));
  if (lines[0]?.[0].text.toLowerCase() === 'x') lines[0].shift();
  const rows = lines.filter((entries) => entries.length > 0);

  const faces = rows.flat().map((entry) => {
    const value = Number(entry.text.replace(/d/i, 'e'));
    if (NUMBER.test(entry.text) && Number.isFinite(value)) return value;
    if (NUMBER.test(entry.text.replace(',', '.')) && entry.text.includes(','))
      throw refuse(entry, `${quoted(entry.text)} has a comma, but decimals take a point`);
    throw refuse(
      entry,
      `${quoted(entry.text)} is not a number; a mesh file holds one column or one row of faces, under an optional header x`,
    );
  });
  const wide = rows.length > 1 && rows.find((entries) => entries.length > 1);
  if (wide)
    throw refuse(
      wide[0],
      `${wide.length} values stand where one face is expected (decimals take a point)`,
    );
  if (faces.length < 2) throw new InputError(`${name} needs at least two faces.`);
  if (faces.length > LIMITS.cells + 1)
    throw new InputError(`${name} is past the limit of ${grouped(LIMITS.cells)} cells.`);
  const disorder = faces.findIndex((x, k) => k > 0 && x <= faces[k - 1]);
  if (disorder > 0)
    throw refuse(
      rows.flat()[disorder],
      `faces must increase, but ${faces[disorder]} follows ${faces[disorder - 1]}`,
    );
  return faces;
}

/** One column, `x`, whose numbers read back to the same doubles. */
export function meshCsv(faces: ArrayLike<number>): string {
  return `x\n${Array.from(faces).join('\n')}\n`;
}
