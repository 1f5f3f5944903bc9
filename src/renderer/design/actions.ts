import { parseCase } from '../../core/case/parse.ts';
import type { Case } from '../../core/case/schema.ts';
import { caseFileText, type Document } from '../../core/formats/document.ts';
import { writeMesh } from '../../core/formats/meshes/write.ts';
import { real } from '../../core/formula/evaluate.ts';
import { InputError } from '../../core/input-error.ts';
import { rescaledMesh } from '../../core/mesh/rescale.ts';
import type { Domain, MeshSpec } from '../../core/mesh/spec.ts';
import { host, valueOf } from '../api/client.ts';
import { currentView } from '../state/navigation.ts';
import { notices } from '../state/notices.svelte.ts';
import { Remembered } from '../state/remembered.svelte.ts';
import { runs } from '../state/runs.svelte.ts';
import { figure, fileNameOf } from '../words.ts';
import { draft } from './draft.svelte.ts';

export const uniformRival = new Remembered<'same-cells' | 'same-cost'>(
  'design.rival',
  'same-cells',
);

function validDraft(): Case {
  if (draft.error) throw draft.error;
  return draft.case;
}

export const runDraft = (): Promise<void> => runs.start(validDraft());
export const runBesideUniform = (): Promise<void> => runs.start(validDraft(), uniformRival.value);

/** Puts a mesh that was made for any domain onto the draft's. */
export function useMesh(mesh: MeshSpec, domain: Domain, name: string): void {
  const target = draft.model.domain;
  draft.replace({ ...draft.case, mesh: rescaledMesh(mesh, domain, target) });
  const [before, after] = [domain, target].map(
    ([from, to]) => `[${figure(from, 5)}, ${figure(to, 5)}]`,
  );
  notices.show({
    text:
      before === after ? `Using ${name}.` : `Using ${name}, stretched from ${before} to ${after}.`,
    undo: () => draft.undo(),
  });
}

function caseIn({ name, content }: Document & { kind: 'case' }): Case {
  try {
    const source = parseCase(content);
    const { mesh } = source;
    return mesh.type === 'faces'
      ? { ...source, mesh: { ...mesh, faces: mesh.faces.map(real) } }
      : source;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}

/** Takes a file's case or mesh into the draft, where one undo takes it out again. */
export function adopt(document: Document | undefined): void {
  if (!document) return;
  if (document.kind === 'mesh') {
    const { faces, name } = document;
    useMesh({ type: 'faces', faces }, [faces[0], faces[faces.length - 1]], name);
  } else {
    draft.replace(caseIn(document));
    notices.show({ text: `Opened ${document.name}.`, undo: () => draft.undo() });
  }
  currentView.value = 'design';
}

export async function openDocument(): Promise<void> {
  adopt(valueOf(await host.openFile()));
}

export async function saveCase(): Promise<void> {
  const source = validDraft();
  valueOf(await host.saveFile(`${fileNameOf(source.name)}.json`, caseFileText(source)));
}

export async function saveMesh(): Promise<void> {
  const name = `${fileNameOf(validDraft().name)}-mesh.csv`;
  valueOf(await host.saveFile(name, writeMesh(draft.faces, name)));
}
