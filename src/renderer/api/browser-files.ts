import { InputError } from '../../core/base/input-error.ts';
import { LIMITS } from '../../core/base/limits.ts';
import { baseName } from '../../core/formats/base-name.ts';
import { isArchive, isCaseFile, readDocument, type Document } from '../../core/formats/document.ts';
import type { Bridge, Opened } from '../../preload/bridge.ts';
import type { Answer } from '../../workspace/api/index.ts';

export function chooseFiles(): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

async function contentOf(file: File): Promise<{ name: string; bytes: Uint8Array }> {
  if (file.size > LIMITS.fileBytes)
    throw new InputError(`${file.name} is larger than the limit of ${LIMITS.fileBytes / 1e6} MB.`);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** A page cannot follow a path, so the files that a case names must come with it. */
async function readFiles(files: File[]): Promise<Document | undefined> {
  const contents = await Promise.all(files.map(contentOf));
  const main = contents.find(({ name, bytes }) => isCaseFile(name, bytes)) ?? contents.at(0);
  return (
    main &&
    readDocument(main.name, main.bytes, (path) => {
      const beside = contents.find(({ name }) => name === baseName(path));
      if (!beside) throw new InputError(`choose or drop ${path} together with ${main.name}.`);
      return beside.bytes;
    })
  );
}

/** Files that were dropped, or chosen in a browser. */
export async function openFiles(files: File[], host: Bridge): Promise<Answer<Opened | undefined>> {
  const archive = files.find(({ name }) => isArchive(name));
  if (!archive) return { value: await readFiles(files) };
  const answer = await host.importArchive(archive);
  return 'value' in answer
    ? { value: { kind: 'archive', name: archive.name, counts: answer.value } }
    : answer;
}

export function download(name: string, content: Blob): true {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
  return true;
}
