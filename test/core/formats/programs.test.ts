/** Files in the layouts of other programs. */

import { describe, expect, test } from 'vitest';
import { readDataTable } from '../../../src/core/formats/data/columns.ts';
import { parseCase, preset } from '../../../src/core/index.ts';
import { complaint, dataIn, facesIn, fixture, fixtureText, SOD, SOD_FACES } from './samples.ts';

const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
const EIGHTHS = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((k) => k / 8);
const CONSERVED = {
  rho: SOD.rho,
  momentum: near(SOD.rho.map((rho, k) => rho * SOD.v[k])),
  energy: near(
    SOD.p.map((p, k) => p / 0.4 + (SOD.rho[k] * SOD.v[k] ** 2) / 2),
    5,
  ),
};
const refusalOf = (...file) => complaint(() => dataIn(...file));

test.each(['athena.tab', 'gamer.txt', 'tecplot.dat'])('%s reads as the plain table', (name) => {
  expect(dataIn(fixture(name)).lists).toEqual(SOD);
});

describe('SWASHES', () => {
  const { problem } = parseCase(JSON.parse(fixtureText('dry-dam.json')));

  test('gives h, v and the discharge, whatever the other columns hold', () => {
    const { lists } = dataIn(fixture('swashes.txt'), { problem });
    expect(Object.keys(lists)).toEqual(['kind', 'positions', 'h', 'discharge', 'v']);
    expect([
      lists.positions.length,
      lists.positions[3],
      lists.h[3],
      lists.v[3],
      lists.discharge[3],
    ]).toEqual([12, 3.5, 0.3982143, 0.4764823, 0.1897421]);
    const names = ['x', 'h', 'v', '-', 'q', '-', '-', '-'];
    expect(dataIn(fixture('swashes.txt'), { problem, names }).lists).toEqual(lists);
    expect(dataIn(fixtureText('swashes.txt').replace(/[ \t]+/g, ' '), { problem }).lists).toEqual(
      lists,
    );
  });

  test('can be interpolated without its Froude number, and is a mesh by its centres', () => {
    const { columns } = readDataTable(fixture('swashes.txt'), 'a');
    expect(Object.keys(columns)).toEqual([
      'h',
      'v',
      'topo[i]',
      'discharge',
      'topo[i]+h[i]',
      'topo[i]+hc[i]',
    ]);
    expect(facesIn(fixture('swashes.txt'))).toEqual([...Array(13).keys()]);
  });

  test('in two dimensions is refused', () => {
    const plane = '#(i-0.5)*dx \t(j-0.5)*dy \t h[i][j] \n1\t1\t5\n1\t2\t6\n\n2\t1\t7\n2\t2\t8';
    expect(refusalOf(plane, { problem })).toContain('line 3: x = 1 comes again at another');
  });
});

describe('Athena++', () => {
  const conserved = (mom2) =>
    `# Athena++ data at time=2.5e-01  cycle=9  variables=cons \n# i x1v dens Etot mom1 mom2 mom3\n0002 0.25 1 2.5 0.5 ${mom2} 0\n0003 0.75 2 3.5 0.25 0 0`;

  test('writes conserved variables too, and another time is told', () => {
    const { lists, told } = dataIn(conserved(1e-17));
    expect(lists).toMatchObject({ rho: [1, 2], momentum: [0.5, 0.25], energy: [2.5, 3.5] });
    expect(told).toContain('holds at t = 0.25, not at the end time 0.2');
  });

  test('has an energy that is not ours where the gas also moves across x', () => {
    const { lists, told } = dataIn(conserved(0.3));
    expect([lists.energy, told]).toEqual([
      undefined,
      expect.stringContaining('"mom2" has a part in it'),
    ]);
  });

  test('has centres, not faces', () => {
    expect(facesIn(fixture('athena.tab'))).toEqual(EIGHTHS);
  });

  test('in two dimensions is refused', () => {
    const plane =
      '# i x1v j x2v rho\n2 0.25 2 0.1 1\n3 0.75 2 0.1 1\n2 0.25 3 0.2 1\n3 0.75 3 0.2 1';
    expect(refusalOf(plane, { role: 'measurements' })).toContain('at another x2v');
  });
});

describe('GAMER', () => {
  const [header, ...rows] = fixtureText('gamer-line.txt').trimEnd().split('\n');

  test('writes a line of conserved variables, level by level', () => {
    const byLevel = [
      `${header}   Sound speed`,
      ...[0, 1, 6, 7, 2, 3, 4, 5].map((k) => `${rows[k]} 1.2`),
    ];
    for (const file of [fixture('gamer-line.txt'), byLevel.join('\n')]) {
      expect(dataIn(file).lists).toEqual({
        kind: 'points',
        positions: SOD.positions,
        ...CONSERVED,
      });
      expect(facesIn(file)).toEqual(EIGHTHS);
    }
  });

  test('along y or a diagonal is refused', () => {
    expect(refusalOf('# i j k x y z Dens\n0 0 0 0.1 0.1 0.1 1\n1 1 1 0.3 0.3 0.3 2')).toContain(
      'do not lie on a line along x',
    );
    expect(
      refusalOf('# i j k x y z Dens\n0 0 0 0.1 0.1 0.1 1\n0 1 0 0.1 0.3 0.1 2', {
        role: 'measurements',
      }),
    ).toContain('do not lie on a line along x');
  });
});

describe('Tecplot', () => {
  const HEAD = 'TITLE = "a"\nVARIABLES = "X [m]", "Density"\n';
  const zone = (settings, numbers) => `ZONE ${settings}\n${numbers}\n`;
  const LINE = { kind: 'points', positions: [0, 0.5, 1], rho: [2, 2, 1] };

  test.each([
    ['blocks', zone('I=3, DATAPACKING=BLOCK', '0 0.5\n1 2*2, 1')],
    ['the old packing', zone('T="a, b", I=3, F=POINT', '0 2 0.5 2\n1 1')],
    ['no size', zone('T="a"', '0 2\n0.5 2\n1 1')],
    ['a line along J and a text', `${zone('I=1, J=3', '0 2\n0.5 2\n1 1')}TEXT X=1, Y=2, T="b"`],
    ['zones side by side', zone('I=2', '0.5 2\n1 1') + zone('I=2', '0 2\n0.5 2')],
    [
      'a zone for each time',
      zone('I=3 SOLUTIONTIME=0.1 F=BLOCK', '0 0.5 1 9 9 9') +
        zone('I=3 SOLUTIONTIME=0.2 F=BLOCK\n VARSHARELIST=([1]=1)', '2 2 1') +
        zone('I=3 SOLUTIONTIME=0.3 F=BLOCK', '0 0.5 1 7 7 7'),
    ],
  ])('with %s', (_, zones) => {
    expect(dataIn(HEAD + zones).lists).toEqual(LINE);
  });

  test('with values at the centres has averages', () => {
    const file =
      HEAD + zone('I=3, DATAPACKING=BLOCK, VARLOCATION=([2]=CELLCENTERED)', '0 0.5 1\n2 1');
    expect(dataIn(file).lists).toEqual({ kind: 'averages', positions: [0, 0.5, 1], rho: [2, 1] });
  });

  test('with zones that overlap needs a choice', () => {
    const file = HEAD + zone('T="Exact"', '0 2\n0.5 2\n1 1') + zone('T="Roe"', '0 3\n1 3');
    expect(refusalOf(file, { role: 'measurements' })).toContain('choose "Exact" or "Roe"');
    expect(dataIn(file, { sheet: 'exact' }).lists).toEqual(LINE);
  });

  test.each([
    [zone('I=4', '0 2\n0.5 2\n1 1'), 'line 3: the 6 numbers of this zone do not fill its 4 points'],
    [zone('I=2, J=2', '0 1\n1 1\n0 1\n1 1'), '2 × 2 points'],
    [zone('I=3', '0 0.5 1\n2 2 1'), 'state its DATAPACKING'],
    [zone('I=3', 'O 2\n0.5 2\n1 1'), 'line 4: "O" is not a finite number'],
    [zone('I=3', '0 2\n0.5 NaN\n1 1'), 'line 5: "NaN" in column "Density"'],
    [zone('N=2, E=1, ZONETYPE=FELINESEG', '0 1\n1 1\n1 2'), 'finite elements'],
  ])('%j is refused', (zones, cause) => {
    expect(refusalOf(HEAD + zones)).toContain(cause);
  });
});

describe('Clawpack', () => {
  const patch = (level, left, width, values) =>
    `1 patch_number\n${level} AMR_level\n${values.length} mx\n${left} xlow\n${width} dx\n\n${values.join('\n')}\n\n`;

  test('has averages of the conserved variables, and a mesh', () => {
    expect(dataIn(fixture('fort.q0001')).lists).toEqual({
      kind: 'averages',
      positions: EIGHTHS,
      ...CONSERVED,
    });
    expect(facesIn(fixture('fort.q0001'))).toEqual(EIGHTHS);
  });

  test('takes the finest cells of its patches', () => {
    const file = patch(1, 0, 0.25, [1, 2, 3, 4]) + patch(2, 0.25, 0.125, [5, 6]);
    expect(dataIn(file, { problem: preset('advection-sine').problem }).lists).toEqual({
      kind: 'averages',
      positions: [0, 0.25, 0.375, 0.5, 0.75, 1],
      u: [1, 5, 6, 3, 4],
    });
  });

  test('needs names for other components than the equation has', () => {
    const { problem } = parseCase(JSON.parse(fixtureText('dry-dam.json')));
    const file = patch(1, 0, 6, ['1 2 9', '3 4 9']);
    expect(refusalOf(file, { problem })).toContain('has 3 values in a cell, where h and discharge');
    expect(dataIn(file, { problem, names: ['h', 'hu', 'eta'] }).lists).toMatchObject({
      h: [1, 3],
      discharge: [2, 4],
    });
  });

  test('that is cut short or has two dimensions is refused', () => {
    const text = fixtureText('fort.q0001');
    expect(refusalOf(text.trimEnd().replace(/\n.*$/, ''))).toContain('do not fill its 8 cells');
    expect(refusalOf(text.replace('mx\n', 'mx\n 2 my\n'))).toContain('more than one dimension');
  });
});

describe('PLUTO', () => {
  const grid = fixtureText('grid.out');

  test('has its cells in the first block of its grid', () => {
    expect(facesIn(grid)).toEqual(SOD_FACES);
    expect(facesIn(grid.replace(/^#.*\n/gm, ''))).toEqual(SOD_FACES);
  });

  test('with a plane or a missing cell is refused', () => {
    expect(complaint(() => facesIn(grid.replace(/1 \n.*\n$/, '2\n1 0 1\n2 1 2\n')))).toContain(
      '8 × 2 cells',
    );
    expect(complaint(() => facesIn(grid.replace(/ 4 {3}.*\n/, '')))).toContain(
      'line 8: 8 is not the count',
    );
  });

  test('has a table without a header, which takes its own names', () => {
    const names = ['x1', 'x2', 'rho', 'vx1', 'prs'];
    expect(dataIn('0.25 0.5 1 2 3\n\n0.75 0.5 4 5 6\n', { names }).lists).toMatchObject({
      positions: [0.25, 0.75],
      rho: [1, 4],
      v: [2, 5],
      p: [3, 6],
    });
  });
});

describe('Fortran', () => {
  test.each([
    fixtureText('wrapped-3.dat'),
    fixtureText('wrapped-5.dat'),
    `Faces of tube\n${fixtureText('wrapped-3.dat')}`,
    `A grid with 9 faces\n           9\n${fixtureText('wrapped-5.dat')}`,
    '0.0 0.2\n0.35 0.45\n0.5 0.55\n0.65 0.8\n1.0',
    'x\n0., 0.2, 0.35, 0.45, 0.5, 0.55, 0.65, 0.8,\n1.',
    '1.D0 .8D0 .65D0 .55D0\n.5D0 .45D0 .35D0 .2D0\n0.D0',
  ])('writes one array over several lines (%#)', (file) => {
    expect(facesIn(file)).toEqual(SOD_FACES);
  });

  test('lets negative numbers touch, and repeats equal ones', () => {
    expect(facesIn('-0.30E+01-0.20E+01-0.10E+01\n 0.00E+00 0.10E+01')).toEqual([-3, -2, -1, 0, 1]);
    expect(facesIn('2*0.5 1.0\n2.0', { holds: 'widths' })).toEqual([0, 0.5, 1, 2, 4]);
  });

  test('is not seen in a table, and a faulty array offers no column', () => {
    expect(facesIn('1 1.5\n2 2.5\n3 3.25')).toEqual([1.5, 2.5, 3.25]);
    for (const header of ['x y', '# x u', 'X (m), Mach', 'VARIABLES = x u\nZONE I=3'])
      expect(facesIn(`${header}\n0.0 0.1\n0.5 0.7\n1.0 1.2`)).toEqual([0, 0.5, 1]);
    for (const file of [
      '0.0 0.1\n0.2 0.4\n0.6 0.8',
      '0.0 0.2 0.35\n0.45 O.5 0.55\n0.65 0.8 1.0',
      `7\n${fixtureText('wrapped-5.dat')}`,
    ])
      expect(complaint(() => facesIn(file))).toMatch(/^a, line \d/);
  });

  test('goes on with a long row in the next line', () => {
    const rows = SOD.positions.map((x, k) => ` ${x} ${SOD.rho[k]} ${SOD.v[k]}\n ${SOD.p[k]}\n`);
    expect(dataIn(` x rho u p\n${rows.join('')}`).lists).toEqual(SOD);
  });
});
