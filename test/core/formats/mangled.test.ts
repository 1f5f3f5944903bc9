import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/core/base/input-error.ts';
import { differences } from '../../../src/core/base/lists.ts';
import { withFilesRead } from '../../../src/core/formats/linked-files.ts';
import { readMesh } from '../../../src/core/formats/meshes/read.ts';
import { writeMesh } from '../../../src/core/formats/meshes/write.ts';
import { readDataTable } from '../../../src/core/formats/data/columns.ts';
import { parseCase, preset } from '../../../src/core/index.ts';
import { setUp } from '../../../src/core/solver/setup.ts';
import { bytes, FACES, GMSH_2 } from './samples.ts';

const RUNS = { seed: 1, numRuns: 1000 };
const SCRAPS = [
  ...'\n\r\t ,;|"#-.019e*x\0',
  '',
  '',
  '1e308',
  '-1e308',
  '99999999999',
  'NaN',
  '$Nodes',
];
const edit = fc.tuple(fc.nat(), fc.nat(8), fc.constantFrom(...SCRAPS));

function mangled(sample) {
  const apply = (text, [place, length, scrap]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + scrap + text.slice(at + length);
  };
  return fc.oneof(
    {
      weight: 9,
      arbitrary: fc
        .array(edit, { maxLength: 6 })
        .map((edits) => bytes(edits.reduce(apply, sample))),
    },
    { weight: 1, arbitrary: fc.uint8Array({ maxLength: 60 }) },
  );
}

/** Whatever the input, `read` gives sound positions or a refusal of one line. */
function holdsFor(sample, read) {
  fc.assert(
    fc.property(mangled(sample), (input) => {
      try {
        expect(differences(read(input)).every((step) => step > 0)).toBe(true);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^a\.\w+[, ][^\n]*\.$/);
      }
    }),
    RUNS,
  );
}

test.each([
  ['a.csv', 'x\n0\n0.125\n0.5\n1.5\n'],
  ['a.csv', '0 0.125 0.5 1.5'],
  ['a.csv', 'Title\ni;centre;dx\n1;0,5;1\n2;2;2\n'],
  ['a.msh', GMSH_2],
  ['a.msh', writeMesh(FACES, 'a.msh', { gmshVersion: '4.1' })],
  ['a.xyz', '2\n3 1 1\n2 1 1\n0 0.125 0.5 6*0\n0.5 1.5 4*0'],
])('a mangled %s gives a mesh or a refusal (%#)', (name, sample) => {
  holdsFor(sample, (input) => readMesh(input, name).faces);
});

test.each(['# x u\n0 1\n0.5 2\n1 3\n', '"x_left","x_right",rho,p\n0,1,2,3\n1,2.5,4,5\n'])(
  'mangled data gives finite columns or a refusal (%#)',
  (sample) => {
    holdsFor(sample, (input) => {
      const { kind, positions, columns } = readDataTable(input, 'a.csv');
      for (const values of Object.values(columns))
        expect(values.filter(Number.isFinite)).toHaveLength(
          positions.length - (kind === 'averages' ? 1 : 0),
        );
      return positions;
    });
  },
);

test('a mangled initial table gives physical averages or a refusal', () => {
  const problem = { ...preset('sod').problem, initial: [{ table: { path: 'a.csv', weno: true } }] };
  const input = { problem, mesh: { type: 'uniform', cells: 5 } };
  fc.assert(
    fc.property(
      mangled('x,rho,v,p\n0,1,0,1\n0.5,1,0,1\n0.5,2,1,3\n0.7,2,1,4\n1,2,1,3\n'),
      (file) => {
        try {
          const [rho] = setUp(parseCase(withFilesRead(input, { read: () => file }))).initial;
          expect(rho.every((value) => value > 0)).toBe(true);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      },
    ),
    { ...RUNS, numRuns: 300 },
  );
});
