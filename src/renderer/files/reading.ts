import { checkDataset, type DataRole, type Dataset } from '../../core/analysis/dataset.ts';
import type { Fields } from '../../core/analysis/fields.ts';
import { domainOf } from '../../core/case/model.ts';
import type { Problem } from '../../core/case/schema.ts';
import { readMesh, type MeshReadOptions } from '../../core/formats/meshes/read.ts';
import type { Note } from '../../core/formats/tables/source.ts';
import { readStateTable } from '../../core/formats/tables/variables.ts';
import { differences } from '../../core/lists.ts';
import { centresOf, meshQuality } from '../../core/mesh/quality.ts';
import type { Domain } from '../../core/mesh/spec.ts';
import { listed } from '../../core/phrases.ts';
import { counted, figure, symbolOf } from '../../core/words.ts';
import { call } from '../api/client.ts';
import { display } from '../compare/comparison.svelte.ts';
import { useInitialTable, useMesh } from '../design/actions.ts';
import { attempt } from '../state/attempt.ts';
import { notices } from '../state/notices.svelte.ts';

export type Use = 'mesh' | 'initial' | DataRole;

/** A file as it would be taken in. */
export interface Reading {
  summary: string;
  notes: Note[];
  span: Domain;
  /** What to plot: the variables, or the widths of a mesh. */
  x: Float64Array;
  curves: Fields;
  accept(): unknown;
}

interface File {
  name: string;
  bytes: Uint8Array;
}

const spanOf = (positions: Float64Array): Domain => [positions[0], positions[positions.length - 1]];

const fromTo = ([from, to]: Domain): string => `from ${figure(from, 6)} to ${figure(to, 6)}`;

function meshIn({ name, bytes }: File, problem: Problem, options: MeshReadOptions): Reading {
  // Centres give their faces exactly if they were made for this domain; others are stretched.
  const { faces, notes } =
    attempt(() => readMesh(bytes, name, { ...options, domain: domainOf(problem) })).value ??
    readMesh(bytes, name, options);
  const { cells, worstRatio } = meshQuality(faces, false);
  const span = spanOf(faces);
  return {
    summary: `${counted(cells, 'cell')} ${fromTo(span)}; neighbouring widths differ by up to ${figure(worstRatio)}×.`,
    notes,
    span,
    x: centresOf(faces),
    curves: { width: differences(faces) },
    accept: () => useMesh({ type: 'faces', faces: Array.from(faces) }, span, name),
  };
}

async function keep(problem: Problem, dataset: Dataset): Promise<void> {
  display.update({ dataset: await call('addDataset', { problem, dataset }) });
  notices.show({ text: `Compare now holds this problem’s runs against ${dataset.name}.` });
}

function dataIn(
  file: File,
  use: Exclude<Use, 'mesh'>,
  problem: Problem,
  options: MeshReadOptions,
): Reading {
  const { name, bytes } = file;
  const { notes, ...table } = readStateTable(bytes, name, problem.equation.type, options);
  const { kind, positions, columns } = table;
  const dataset = use === 'initial' ? undefined : { name, role: use, ...table };
  if (dataset) checkDataset(problem, dataset);
  const x = kind === 'points' ? positions : centresOf(positions);
  const rows = counted(x.length, kind === 'points' ? 'point' : 'cell average');
  return {
    summary: `${rows} of ${listed(Object.keys(columns).map(symbolOf), 'and')}, ${fromTo(spanOf(positions))}.`,
    notes,
    span: spanOf(positions),
    x,
    curves: columns,
    accept: () => (dataset ? keep(problem, dataset) : useInitialTable(name, table)),
  };
}

export function readingOf(
  file: File,
  use: Use,
  problem: Problem,
  options: MeshReadOptions,
): Reading {
  return use === 'mesh' ? meshIn(file, problem, options) : dataIn(file, use, problem, options);
}
