import { z } from 'zod';
import type { Case } from '../case/schema.ts';
import { isRecord, validate } from '../case/validate.ts';
import { inField } from '../input-error.ts';
import { fileMeshSchema } from '../mesh/spec.ts';
import { readCaseFile } from './case-file.ts';
import { readMesh } from './meshes/read.ts';
import { decodeText } from './text.ts';

/** What a user's file holds. A case is not yet checked. */
export type Document =
  | { kind: 'case'; name: string; content: unknown }
  | { kind: 'mesh'; name: string; faces: number[] };

/** Gives the bytes of a file by its path relative to the case file. */
export type ReadBeside = (path: string) => Uint8Array;

/** Replaces a mesh of type `file` by its faces, so that the case stands alone. */
export function withMeshFileRead(input: unknown, readBeside: ReadBeside): unknown {
  if (!isRecord(input) || !isRecord(input.mesh) || input.mesh.type !== 'file') return input;
  const { path, ...options } = validate(z.object({ mesh: fileMeshSchema }), input).mesh;
  const { faces } = inField('mesh.path', () => readMesh(readBeside(path), path, options));
  return { ...input, mesh: { type: 'faces', faces: [...faces] } };
}

export function isCaseFile(name: string, bytes: Uint8Array): boolean {
  return /\.jsonc?$/i.test(name) || /^\s*[{/]/.test(decodeText(bytes.subarray(0, 200)));
}

export function readDocument(name: string, bytes: Uint8Array, readBeside: ReadBeside): Document {
  return isCaseFile(name, bytes)
    ? { kind: 'case', name, content: withMeshFileRead(readCaseFile(bytes, name), readBeside) }
    : { kind: 'mesh', name, faces: [...readMesh(bytes, name).faces] };
}

/** JSON with each innermost list of numbers on one line, so that a curve reads as its points. */
export function caseFileText(source: Case): string {
  const json = JSON.stringify(source, null, 2);
  return `${json.replace(/\[\n\s*([-\d][-+.,\de\s]{0,100}\d|\d)\n\s*\]/g, (_, numbers: string) => `[${numbers.replace(/\s+/g, ' ')}]`)}\n`;
}
