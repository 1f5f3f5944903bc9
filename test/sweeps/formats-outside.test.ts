/** Our files against programs that we did not write. Each test is skipped without its program. */

import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { range } from '../../src/core/base/lists.ts';
import { readMesh } from '../../src/core/formats/meshes/read.ts';
import { writeMesh } from '../../src/core/formats/meshes/write.ts';
import { npzFile } from '../../src/core/formats/results/npz.ts';
import { pvdFiles, vtuFile } from '../../src/core/formats/results/vtk.ts';
import { readDataTable } from '../../src/core/formats/data/columns.ts';
import { complaint, FACES, MOVING_SERIES, SERIES } from '../core/formats/samples.ts';

const PYTHON = '/usr/bin/python3';
const folder = mkdtempSync(join(tmpdir(), 'shockgrid-formats-'));
afterAll(() => rmSync(folder, { recursive: true }));

const works = (program, ...args) => spawnSync(program, args).status === 0;
const lacks = (module) => !works(PYTHON, '-c', `import ${module}`);
const run = (program, ...args) =>
  execFileSync(program, args, { cwd: folder, encoding: 'utf8', timeout: 60_000 });
const python = (script) => JSON.parse(run(PYTHON, '-c', `import json\n${script}`));
const save = (name, content) => writeFileSync(join(folder, name), content);
const load = (name) => readFileSync(join(folder, name));
const facesIn = (name) => [...readMesh(load(name), name).faces];
const snapshotsOf = (name) => range(3).map((index) => [...SERIES.fieldsAt(index)[name]]);
const movingSnapshot = (k) => [[...MOVING_SERIES.facesAt(k)], [...MOVING_SERIES.fieldsAt(k).p]];

describe.skipIf(!works('gmsh', '--version'))('Gmsh', () => {
  const GRADED_LINE = `Point(1) = {0, 0, 0}; Point(2) = {15, 0, 0}; Point(3) = {17, 0, 0};
    Line(1) = {1, 2}; Line(2) = {3, 2};
    Transfinite Curve{1} = 5 Using Progression 2; Transfinite Curve{2} = 3;
    Physical Curve("all") = {1, 2}; Physical Curve("graded") = {1};\n`;

  describe.each(['msh22', 'msh41'])('writing %s', (format) => {
    test.each([[[]], [['-order', '3']], [['-save_parametric']], [['-part', '2']]])(
      'with %j gives the progression',
      (flags) => {
        save('line.geo', GRADED_LINE);
        run('gmsh', '-1', 'line.geo', '-format', format, ...flags, '-o', 'line.msh');
        expect(facesIn('line.msh')).toEqual(
          [0, 1, 3, 7, 15, 16, 17].map((x) => expect.closeTo(x, 6)),
        );
      },
    );

    test('in binary gets advice', () => {
      save('line.geo', GRADED_LINE);
      run('gmsh', '-1', 'line.geo', '-format', format, '-bin', '-o', 'line.msh');
      expect(complaint(() => facesIn('line.msh'))).toContain('ASCII');
    });
  });

  test.each([
    ['2.2', 'msh41'],
    ['4.1', 'msh22'],
  ])('converts our %s to %s without complaint', (gmshVersion, format) => {
    save('ours.msh', writeMesh(FACES, 'ours.msh', { gmshVersion }));
    expect(run('gmsh', 'ours.msh', '-save', '-format', format, '-o', 'theirs.msh')).not.toMatch(
      /Warning|Error/,
    );
    expect(facesIn('theirs.msh')).toEqual(FACES);
    expect(String(load('theirs.msh'))).toContain('"domain"');
  });
});

describe.skipIf(lacks('numpy'))('NumPy', () => {
  test('loads every snapshot bit for bit', () => {
    save('run.npz', Buffer.concat([...npzFile(SERIES, { case: '{"name": "𝜌 é"}' })]));
    expect(
      python(
        `import numpy\nprint(json.dumps({k: v.tolist() for k, v in numpy.load('run.npz').items()}))`,
      ),
    ).toMatchObject({
      t: SERIES.times,
      faces: [...SERIES.faces],
      rho: snapshotsOf('rho'),
      p: snapshotsOf('p'),
      case: '{"name": "𝜌 é"}',
    });
  });

  test('loads each snapshot of a changing mesh with its own faces', () => {
    save('run.npz', Buffer.concat([...npzFile(MOVING_SERIES)]));
    const read = python(`import numpy
run = numpy.load('run.npz')
print(json.dumps([[run[f'{name}_{k}'].tolist() for name in ('faces', 'p')] for k in range(len(run['t']))]))`);
    expect(read).toEqual(range(3).map(movingSnapshot));
  });

  test('saves a table that we read bit for bit', () => {
    const [x, rho] = python(`import numpy
x = numpy.linspace(0, 1, 7)
numpy.savetxt('table.txt', numpy.c_[x, numpy.exp(x)], header='x density')
print(json.dumps([x.tolist(), numpy.exp(x).tolist()]))`);
    const { positions, columns } = readDataTable(load('table.txt'), 'table.txt');
    expect([[...positions], [...columns.rho]]).toEqual([x, rho]);
  });
});

describe.skipIf(lacks('vtkmodules.vtkIOXML'))('VTK', () => {
  test.each([[[2, 0, 1]], [[0]]])('reads the time steps %j of one file bit for bit', (order) => {
    const times = SERIES.times.slice(0, order.length);
    save('run.vtu', Buffer.concat([...vtuFile({ ...SERIES, times })]));
    const read = python(`from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
reader = vtkXMLUnstructuredGridReader()
reader.SetFileName('run.vtu')
reader.UpdateInformation()
steps = reader.GetOutputInformation(0).Get(reader.GetExecutive().TIME_STEPS())
p = []
for step in ${JSON.stringify(order)}:
    reader.UpdateTimeStep(steps[step])
    grid = reader.GetOutput()
    p.append([grid.GetCellData().GetArray('p').GetValue(i) for i in range(3)])
times = [grid.GetFieldData().GetArray(0).GetValue(i) for i in range(len(steps))]
print(json.dumps(dict(times=times, p=p, cells=[grid.GetCell(i).GetBounds()[:2] for i in range(3)])))`);
    expect(read).toEqual({
      times,
      p: order.map((step) => snapshotsOf('p')[step]),
      cells: range(3).map((i) => [SERIES.faces[i], SERIES.faces[i + 1]]),
    });
  });

  test('reads each time step of a changing mesh on its own cells', () => {
    save('run.vtu', Buffer.concat([...vtuFile(MOVING_SERIES)]));
    const read = python(`from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
read = []
for step in range(3):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName('run.vtu')
    reader.UpdateInformation()
    reader.UpdateTimeStep(step)
    grid = reader.GetOutput()
    shown = [i for i in range(grid.GetNumberOfCells()) if not grid.GetCellGhostArray().GetValue(i)]
    faces = [grid.GetPoint(0)[0]] + [grid.GetCell(i).GetBounds()[1] for i in shown]
    read.append([faces, [grid.GetCellData().GetArray('p').GetValue(i) for i in shown]])
print(json.dumps(read))`);
    expect(read).toEqual(range(3).map(movingSnapshot));
  });

  test('reads our Plot3D curve', () => {
    save('ours.p3d', writeMesh(SERIES.faces, 'ours.p3d'));
    const points = python(`from vtkmodules.vtkIOParallel import vtkMultiBlockPLOT3DReader
reader = vtkMultiBlockPLOT3DReader()
reader.SetXYZFileName('ours.p3d')
reader.BinaryFileOff()
reader.MultiGridOn()
reader.DoublePrecisionOn()
reader.Update()
print(json.dumps([reader.GetOutput().GetBlock(0).GetPoint(i) for i in range(4)]))`);
    expect(points).toEqual([...SERIES.faces].map((x) => [x, 0, 0]));
  });
});

test.skipIf(lacks('meshio'))('meshio reads each member of a collection', () => {
  for (const { name, pieces } of pvdFiles(SERIES, 'a & b')) save(name, Buffer.concat([...pieces]));
  const members = python(`import meshio, xml.etree.ElementTree as xml
print(json.dumps([[float(member.get('timestep')), meshio.read(member.get('file')).cell_data['rho'][0].tolist()]
                  for member in xml.parse('a & b.pvd').iter('DataSet')]))`);
  expect(members).toEqual(snapshotsOf('rho').map((rho, index) => [SERIES.times[index], rho]));
});
