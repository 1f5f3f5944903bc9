import { range } from '../../base/lists.ts';
import { memberName } from './formats.ts';
import { xmlText } from './plain-text.ts';
import { bytesOf, type Series } from './series.ts';

const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const VTK_LINE = 3;
/** Each array of the appended data follows its length in bytes, as a UInt32. */
const LENGTH_BYTES = 4;

function lineCells(
  faces: Float64Array,
): Record<'points' | 'connectivity' | 'offsets' | 'types', ArrayBufferView> {
  const cells = faces.length - 1;
  const points = new Float64Array(3 * faces.length);
  faces.forEach((x, i) => (points[3 * i] = x));
  return {
    points,
    connectivity: new Int32Array(2 * cells).map((_, k) => (k + 1) >> 1),
    offsets: new Int32Array(cells).map((_, i) => 2 * (i + 1)),
    types: new Uint8Array(cells).fill(VTK_LINE),
  };
}

function* appended(array: ArrayBufferView): Generator<Uint8Array> {
  yield bytesOf(Uint32Array.of(array.byteLength));
  yield bytesOf(array);
}

/**
 * A VTK unstructured grid (.vtu) of line cells, in pieces no larger than one array. The mesh is
 * written once, and each snapshot's cell data carries its time step, so one file holds the series.
 * VTK numbers such steps 0, 1, 2, …; their times are in the field `times`.
 */
export function* vtuFile({ faces, times, fieldsAt }: Series): Generator<Uint8Array> {
  const cells = faces.length - 1;
  const mesh = lineCells(faces);
  const variables = Object.keys(fieldsAt(0));
  const steps = range(times.length);
  const isSeries = steps.length > 1;
  const timeList = Array.from(times).join(' ');

  let end = 0;
  const declare = (attributes: string, byteLength: number): string => {
    const offset = end;
    end += LENGTH_BYTES + byteLength;
    return `<DataArray ${attributes} format="appended" offset="${offset}"/>`;
  };
  const head = [
    XML_DECLARATION,
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32">',
    isSeries ? `<UnstructuredGrid TimeValues="${timeList}">` : '<UnstructuredGrid>',
    '<FieldData>',
    `<DataArray type="Float64" Name="${isSeries ? 'times' : 'TimeValue'}" NumberOfTuples="${times.length}" format="ascii">${timeList}</DataArray>`,
    '</FieldData>',
    `<Piece NumberOfPoints="${faces.length}" NumberOfCells="${cells}">`,
    '<Points>',
    declare('type="Float64" Name="Points" NumberOfComponents="3"', mesh.points.byteLength),
    '</Points>',
    '<Cells>',
    declare('type="Int32" Name="connectivity"', mesh.connectivity.byteLength),
    declare('type="Int32" Name="offsets"', mesh.offsets.byteLength),
    declare('type="UInt8" Name="types"', mesh.types.byteLength),
    '</Cells>',
    `<CellData Scalars="${xmlText(variables[0])}">`,
    ...steps.flatMap((step) =>
      variables.map((name) =>
        declare(
          `type="Float64" Name="${xmlText(name)}"${isSeries ? ` TimeStep="${step}"` : ''}`,
          8 * cells,
        ),
      ),
    ),
    '</CellData>',
    '</Piece>',
    '</UnstructuredGrid>',
    '<AppendedData encoding="raw">',
    '_',
  ];

  const encoder = new TextEncoder();
  yield encoder.encode(head.join('\n'));
  for (const array of Object.values(mesh)) yield* appended(array);
  for (const step of steps) {
    const fields = fieldsAt(step);
    for (const name of variables) yield* appended(fields[name]);
  }
  yield encoder.encode('\n</AppendedData>\n</VTKFile>\n');
}

/**
 * The files of a ParaView collection, whose clock shows the true times: `stem`.pvd, and beside it
 * one .vtu for each snapshot.
 */
export function* pvdFiles(
  series: Series,
  stem: string,
): Generator<{ name: string; pieces: Iterable<Uint8Array> }> {
  const members = Array.from(series.times, (time, index) => ({
    time,
    name: memberName(stem, index),
  }));
  for (const [index, { time, name }] of members.entries())
    yield {
      name,
      pieces: vtuFile({
        faces: series.faces,
        times: [time],
        fieldsAt: () => series.fieldsAt(index),
      }),
    };
  const lines = [
    XML_DECLARATION,
    '<VTKFile type="Collection" version="1.0">',
    '<Collection>',
    ...members.map(
      ({ time, name }) => `<DataSet timestep="${time}" part="0" file="${xmlText(name)}"/>`,
    ),
    '</Collection>',
    '</VTKFile>\n',
  ];
  yield { name: `${stem}.pvd`, pieces: [new TextEncoder().encode(lines.join('\n'))] };
}
