import { Command } from 'commander';
import { domainOf } from '../../core/case/model.ts';
import { parseCase } from '../../core/case/parse.ts';
import { ORDERS, type CaseInput } from '../../core/case/schema.ts';
import { isRecord } from '../../core/case/validate.ts';
import { isCaseFile } from '../../core/formats/document.ts';
import { meshCsv, readMeshFile } from '../../core/formats/mesh-file.ts';
import { InputError } from '../../core/input-error.ts';
import { meshFaces } from '../../core/mesh/build.ts';
import { meshQuality, type MeshQuality } from '../../core/mesh/quality.ts';
import { brief, grouped } from '../../core/phrases.ts';
import { readInput, writeOutput } from '../../workspace/files.ts';
import { isFile, loadCase, takingCase, type CaseOptions } from '../case-argument.ts';
import { checkOutput } from '../state-output.ts';
import { print, printJson, table } from '../terminal.ts';

interface MeshOptions extends CaseOptions {
  out?: string;
  json?: boolean;
}

const ANY_SCHEME_FITS = { type: 'uniform', cells: Math.max(...ORDERS) };

function loadMesh(
  argument: string,
  options: CaseOptions,
): { faces: Float64Array; periodic: boolean } {
  const bytes = isFile(argument) ? readInput(argument) : undefined;
  if (bytes && !isCaseFile(argument, bytes)) {
    if (options.set) throw new InputError('applies to a case, not to a mesh file.', '--set');
    return { faces: Float64Array.from(readMeshFile(bytes, argument)), periodic: false };
  }
  const input = loadCase(argument, options);
  // Nothing is run, so the limits that a scheme and its snapshots put on the cells do not apply.
  const { problem } = parseCase(isRecord(input) ? { ...input, mesh: ANY_SCHEME_FITS } : input);
  const faces = meshFaces((input as CaseInput).mesh, domainOf(problem));
  return { faces, periodic: problem.boundary === 'periodic' };
}

function report(quality: MeshQuality, [left, right]: number[]): string[] {
  return table([
    ['cells', grouped(quality.cells)],
    ['domain', `[${brief(left, 6)}, ${brief(right, 6)}]`],
    ['smallest width', `${brief(quality.smallestWidth)} at x = ${brief(quality.smallestAt)}`],
    ['largest width', brief(quality.largestWidth)],
    ['worst neighbour ratio', `${brief(quality.worstRatio)} at x = ${brief(quality.worstRatioAt)}`],
  ]);
}

export const mesh = takingCase(
  new Command('mesh'),
  'a case file, the name of a preset, or a mesh file',
)
  .description('show the quality of a mesh, or write its faces')
  .option('--out <file>', 'write the faces to a .csv file')
  .option('--json', 'print the figures as JSON')
  .action(async (argument: string, options: MeshOptions) => {
    const { faces, periodic } = loadMesh(argument, options);
    if (options.out !== undefined) {
      checkOutput(options.out, '.csv');
      await writeOutput(options.out, [meshCsv(faces)]);
    }
    const [quality, domain] = [meshQuality(faces, periodic), [faces[0], faces[faces.length - 1]]];
    if (options.json) printJson({ ...quality, domain });
    else print(...report(quality, domain));
  });
