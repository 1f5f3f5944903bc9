import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { range } from '../../../src/core/base/lists.ts';
import { npzFile } from '../../../src/core/formats/results/npz.ts';
import { csvCell, safeFileName, xmlText } from '../../../src/core/formats/results/plain-text.ts';
import { vtuFile } from '../../../src/core/formats/results/vtk.ts';
import { MOVING_SERIES, SERIES } from './samples.ts';

test('an .npz holds each variable as snapshots × cells, after an aligned header', () => {
  const members = unzipSync(Buffer.concat([...npzFile(SERIES)]));
  expect(Object.keys(members)).toEqual(['t.npy', 'faces.npy', 'x.npy', 'rho.npy', 'p.npy']);
  const npy = Buffer.from(members['p.npy']);
  const start = 10 + npy.readUInt16LE(8);
  expect(start % 64).toBe(0);
  expect(npy.toString('latin1', 10, start)).toContain("'shape': (3, 3,)");
  expect(range(9).map((k) => npy.readDoubleLE(start + 8 * k))).toEqual(
    range(3).flatMap((index) => [...SERIES.fieldsAt(index).p]),
  );
});

test('each array of a .vtu lies at its offset', () => {
  const file = Buffer.concat([...vtuFile(SERIES)]);
  const [, offset] = /Name="p" TimeStep="2".*offset="(\d+)"/.exec(file.toString('latin1'));
  const start = file.indexOf('\n_') + 2 + Number(offset);
  expect(file.readUInt32LE(start)).toBe(24);
  expect(range(3).map((k) => file.readDoubleLE(start + 4 + 8 * k))).toEqual([
    ...SERIES.fieldsAt(2).p,
  ]);
});

test('a .vtu of a changing mesh has points for each step, and hides the cells that one does not need', () => {
  const file = Buffer.concat([...vtuFile(MOVING_SERIES)]);
  const lastStepOf = (name, Type) => {
    const declaration = new RegExp(`Name="${name}".* TimeStep="2".*offset="(\\d+)"`);
    const start = file.indexOf('\n_') + 6 + Number(declaration.exec(file.toString('latin1'))[1]);
    const bytes = Uint8Array.from(file.subarray(start, start + file.readUInt32LE(start - 4)));
    return [...new Type(bytes.buffer)];
  };
  const x = lastStepOf('Points', Float64Array).filter((_, k) => k % 3 === 0);
  expect(x).toEqual([0, 0.5, 0.7, 1, 1]);
  expect(lastStepOf('rho', Float64Array)).toEqual([2.5, 2.7, 3, 3]);
  expect(lastStepOf('vtkGhostType', Uint8Array)).toEqual([0, 0, 0, 33]);
});

test.each([npzFile, vtuFile])(
  'a writer hands on each snapshot before it asks for more (%#)',
  (write) => {
    let unwritten = 0;
    const fieldsAt = (index) => {
      expect(++unwritten).toBeLessThanOrEqual(2);
      return SERIES.fieldsAt(index);
    };
    for (const piece of write({ ...SERIES, times: range(20), fieldsAt }))
      if (piece.length) unwritten = 0;
  },
);

test.each([
  ['Sod', 'Sod'],
  [-1.5, '-1.5'],
  ['=1+1', "'=1+1"],
  [' @SUM(A1)', "' @SUM(A1)"],
  ['-2,"x"', '"\'-2,""x"""'],
  ['a;=1\nb', '"a;=1\nb"'],
])('the CSV cell of %j is %j', (value, cell) => {
  expect(csvCell(value)).toBe(cell);
});

test('XML text has no markup and no forbidden character', () => {
  expect(xmlText('<a b="𝜌">&\0\ud800')).toBe('&#60;a b=&#34;𝜌&#34;&#62;&#38;\ufffd\ufffd');
});

test.each([
  ['Sod’s tube', 'Sod’s tube.csv'],
  ['../a/b: c?', '_a_b_ c_.csv'],
  ['NUL.old', '_NUL.old.csv'],
  ['--help. ', 'help.csv'],
  [' .. ', 'untitled.csv'],
  ['𝜌'.repeat(99), `${'𝜌'.repeat(50)}.csv`],
])('a title becomes a safe file name (%#)', (title, name) => {
  expect(safeFileName(title, 'csv')).toBe(name);
});
