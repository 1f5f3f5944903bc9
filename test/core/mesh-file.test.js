import { expect, test } from 'vitest';
import { parseCase } from '../../src/core/case/parse.ts';
import { caseFileText, readDocument } from '../../src/core/formats/document.ts';
import { meshCsv, readMeshFile } from '../../src/core/formats/mesh-file.ts';

const read = (content) => readMeshFile(Buffer.from(content), 'm.csv');

test.each([
  ['a column', '0\n0.25\n1\n'],
  ['a header, Windows line ends and a byte-order mark', '\ufeffX\r\n0\r\n0.25\r\n1'],
  ['a row', 'x, 0, 0.25, 1'],
  ['a row with spaces', '0  2.5D-01\t1'],
  ['comments, quotes and blank lines', '# faces\n"x"\n\n"0"\n.25 # here\n1,\n'],
  ['UTF-16', Buffer.from('\ufeffx\n0\n0.25\n1', 'utf16le')],
])('reads %s', (_, content) => expect(read(content)).toEqual([0, 0.25, 1]));

test.each([
  ['x\n0\n0.5\n0.4\n1', 'm.csv, line 4: faces must increase, but 0.4 follows 0.5.'],
  ['0\nhalf\n1', 'line 2: "half" is not a number'],
  ['0\n0,5\n1', 'line 2: 2 values stand where one face is expected'],
  ['0;1,5;7', 'decimals take a point'],
  ['0 1,5 7', 'decimals take a point'],
  ['0\n1e999', 'line 2'],
  ['0\n#DIV/0!\n1', 'line 2: "#DIV/0!" is not a number'],
  ['0\n#N/A\n1', 'line 2'],
  ['x\n', 'needs at least two faces'],
  ['', 'needs at least two faces'],
])('refuses %j', (content, cause) => expect(() => read(content)).toThrow(cause));

test('what is written reads back to the same doubles', () => {
  const faces = [-1e-300, 1 / 3, Math.PI, 1e21];
  expect(read(meshCsv(faces))).toEqual(faces);
});

test('a saved case opens as the same case', () => {
  const source = parseCase({
    name: '[\n 1,\n 2\n]',
    problem: 'delta',
    mesh: {
      type: 'curve',
      cells: 9,
      points: [
        [0, 1e-7],
        ['pi', 2],
      ],
    },
  });
  expect(readDocument('a.json', Buffer.from(caseFileText(source))).content).toEqual(source);
});
