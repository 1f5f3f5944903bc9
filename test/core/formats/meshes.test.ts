import { expect, test } from 'vitest';
import { range } from '../../../src/core/base/lists.ts';
import { readMesh } from '../../../src/core/formats/meshes/read.ts';
import { writeMesh } from '../../../src/core/formats/meshes/write.ts';
import { LIMITS, meshFaces } from '../../../src/core/index.ts';
import { bytes, complaint, FACES, GMSH_2 } from './samples.ts';

const read = (text, name = 'a.csv', options = {}) => [
  ...readMesh(bytes(text), name, options).faces,
];

test.each([
  ['0\n0.125\n0.5\n1.5'],
  ['0\n0,125\n0,5\n1,5'],
  ['Face position (m)\n1,5\n0,5\n0,125\n0,0'],
  ['4\n0\n0.125\n0.5\n1.5'],
  ['0, 0.125, 0.5, 1.5,'],
  ['x\n0 0.125 0.5 1.5'],
  ['dx\n0.125 0.375 1'],
  ['x_left,x_right\n0,0.125\n0.125,0.5\n0.5,1.5\nEND'],
  ['```csv\nx\nm\n０\n０．１２５\n0.5\n1.5\n```'],
  ['x;0;0,125;0,5;1,5'],
  ['[0, 0.125, 0.5, 1.5]'],
  ['1 0\n2 0.125\n3 0.5\n4 1.5'],
  [',0\n0,0.0\n1,0.125\n2,0.5\n3,1.5'],
  ['0 2 0\n0.125 2 0\n0.5 2 0\n1.5 2 0'],
  ['y,X,remark\n1,0,n/a\n2,0.125,7\n3,0.5,\n4,1.5,end'],
  ['x,dx\n0,0.125\n0.125,0.375\n0.5,1\n1.5,'],
  ['x_left,x_right,x\n0,0.125,0.0625\n0.125,0.5,0.3125\n0.5,1.5,1'],
  ['0.5 1.5\n0.125 0.5\n0 0.125'],
  ['x,dx\n0.0625,0.125\n0.3125,0.375\n1,1'],
  ['x,dx\n0,0.125\n0.125,0.375\n0.5,1'],
  ['x,face\n0,0\n0.125,1\n0.5,2\n1.5,3'],
  ['cell,width\n1,0.125\n2,0.375\n3,1'],
  ['0.125\n0.375\n1', { holds: 'widths' }],
  ['centre\n0.0625\n0.3125\n1', { domain: [0, 1.5] }],
  ['a,b\n9,0\n7,0.125\n8,0.5\n6,1.5', { column: 'B' }],
])('%j is a mesh', (text, options) => {
  expect(read(text, 'a.csv', options)).toEqual(FACES);
});

test.each([
  ['a.msh', GMSH_2],
  ['a.txt', GMSH_2.replace(/^(\d+) (\S+) 0 0$/gm, '$1 3 $2 0')],
  ['a.p3d', '4 1 1\n0 0.125 0.5 1.5D0 8*0.0'],
  ['a.xyz', '1\n1 4\n0 0 0 0\n1.5 0.5\n0.125 0'],
  ['a.x', '4\n0 0.125 0.5 1.5'],
  ['a.g', '1\n4 1 1\n0 0.125 0.5 1.5 8*0 4*1'],
  ['a.p3d', '2\n3 1 1\n2 1 1\n0 0.125 0.5 6*0\n0.5 1.5 4*0'],
  ['a.xyz', '0 0 0\n0.125 0 0\n0.5 0 0\n1.5 0 0'],
])('%s holds the mesh (%#)', (name, text) => {
  expect(read(text, name)).toEqual(FACES);
});

test('a slanted line is measured along itself', () => {
  expect(read('3 1\n0 3 6\n0 4 8', 'a.p3d')).toEqual([0, 5, 10]);
});

test('centres of another domain are refused, or read without it where the mesh may be stretched', () => {
  const read = (domain, mayStretch) => [
    ...readMesh(bytes('centre\n0.5\n2\n4.5'), 'a.csv', { domain, mayStretch }).faces,
  ];
  expect(read([0, 6], true)).toEqual([0, 1, 3, 6]);
  for (const domain of [
    [0, 1],
    [0, 99],
  ]) {
    expect(complaint(() => read(domain))).toContain(`the domain [0, ${domain[1]}]`);
    expect(read(domain, true)).toEqual(read());
  }
});

test('centres alone give faces midway between them, and a note', () => {
  const { faces, notes } = readMesh(bytes('xc\n1\n3\n7'), 'a.csv');
  expect([...faces]).toEqual([0, 2, 5, 9]);
  expect(notes.at(-1).text).toContain('midway');
});

test('widths start at the domain’s left end, and add up without drift', () => {
  expect(read(`dx${'\n0.1'.repeat(10)}`).at(-1)).toBe(1);
  expect(read('dx\n1\n2', 'a.csv', { domain: [-1, 2] })).toEqual([-1, 0, 2]);
});

test.each([
  ['a.csv', '0,5\n1,5\n2,5', 'line 1: "0,5" may be two numbers or one with a decimal comma'],
  ['a.csv', '0,0.5,abc,1', 'line 1: "abc"'],
  ['a.csv', 'x\n0\n0.5\nabc', 'line 4: "abc"'],
  ['a.csv', 'x\n0.1.\n0.5\n1', 'line 2: "0.1."'],
  ['a.csv', 'x\nabout 0\n0.5\n1', 'line 2: "about 0"'],
  ['a.csv', '7\n0\n0.5\n1', 'line 1: 7 is neither'],
  ['a.csv', ',x\n,0\n,0.5\n,1\nTotal,1.5', 'line 5: "Total" sums up the rows'],
  ['a.csv', 'rho\n1\n2', 'no column is named x'],
  ['a.csv', 'xl,xr\n0,0.5\n0.5001,1', 'line 3: the cell that starts at 0.5001 leaves a gap'],
  ['a.csv', '0.5 7\n0.7 8\n0.9 9', 'no column is named x'],
  ['a.csv', 'x,dx\n0.5,1\n1.5,1', 'may hold faces or centres'],
  ['a.csv', 'dx\n1\n-1', 'line 3: a width must be positive'],
  ['a.csv', 'dx\n1\n1e-30', 'double precision'],
  ['a.csv', 'x\n1', 'at least two faces'],
  ['a.msh', GMSH_2.replace('2.2 0', '4 0'), 'line 2: this version'],
  ['a.msh', GMSH_2.replace('2 1 2 1 1 7 3', '2 2 2 1 1 7 3 2'), 'line 14: an element of type 2'],
  ['a.msh', GMSH_2.replace('7 3\n', '7 99\n'), 'line 14: the element needs two nodes'],
  ['a.msh', GMSH_2.replace('7 3\n', '7 2\n'), 'overlaps'],
  ['a.msh', GMSH_2.replace('0.5 0 0', '0.5 1 0'), 'not on one straight line'],
  ['a.msh', GMSH_2.replace('$Nodes\n4', '$Nodes\n4000000000'), 'limit of 1,000,000 cells'],
  ['a.msh', GMSH_2.slice(0, GMSH_2.indexOf('10 0 0 0')), 'the file ends'],
  ['a.p3d', '2 2\n0 1 0 1\n0 0 1 1', '2 × 2 points, which is not a curve'],
  ['a.p3d', '4 1 1\n0 0.125 0.5 1.5 0', 'not a whole Plot3D grid'],
  ['a.p3d', '4 1 1\n99999999999*0', 'limit of 1,000,000 cells'],
])('%s is refused (%#)', (name, text, cause) => {
  expect(complaint(() => read(text, name))).toContain(cause);
});

test.each([['a.csv'], ['a.MSH'], ['a.msh', { gmshVersion: '4.1' }], ['a.p3d'], ['a.xyz']])(
  '%s reads back bit for bit (%#)',
  (name, options) => {
    for (const cells of [1, 2, 3, 50]) {
      const faces = [...meshFaces({ type: 'random', cells }, [-1e-7, Math.PI])];
      expect(read(writeMesh(faces, name, options), name)).toEqual(faces);
    }
  },
);

test('an unknown extension is refused with the known ones', () => {
  expect(complaint(() => writeMesh(FACES, 'a.stl'))).toContain('.csv, .msh or .p3d');
});

test('a mesh may reach the limits, but not pass them', () => {
  const column = range(LIMITS.cells + 1).join('\n');
  expect(readMesh(bytes(column), 'a.csv').faces.length).toBe(LIMITS.cells + 1);
  expect(complaint(() => read(`-1\n${column}`))).toContain('limit of 1,000,000 cells');
  expect(complaint(() => read(new Uint8Array(LIMITS.fileBytes + 1)))).toContain('limit of 100 MB');
});
