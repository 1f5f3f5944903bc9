import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { safeFileName } from '../../core/formats/results/plain-text.ts';
import { InputError } from '../../core/input-error.ts';
import { writeArchive } from '../../workspace/store/archive.ts';
import { parseRunId, withWorkspace } from '../open-workspace.ts';
import {
  ARCHIVE_EXTENSION,
  checkOutput,
  checkStateOutput,
  OUT_OPTION,
  writeState,
} from '../state-output.ts';
import { print } from '../terminal.ts';

export const exportCommand = new Command('export')
  .description('write a stored run to a file, or several to an archive that "import" reads')
  .argument('<ids...>', 'the numbers of the runs', (text: string, earlier: number[] = []) => [
    ...earlier,
    parseRunId(text),
  ])
  .option(...OUT_OPTION)
  .action((ids: number[], { out }: { out?: string }, command: Command) =>
    withWorkspace(command, async (workspace) => {
      const [{ name }] = ids.map((id) => workspace.detail(id));
      const file = out ?? safeFileName(name, ARCHIVE_EXTENSION.slice(1));
      if (out === undefined && existsSync(file))
        throw new InputError(`${file} exists; name a file with --out.`);
      if (ids.length === 1) {
        checkStateOutput(file);
        await writeState(workspace, ids[0], file);
      } else {
        checkOutput(file, ARCHIVE_EXTENSION);
        await writeArchive(workspace.store, ids, file);
      }
      if (out === undefined) print(file);
    }),
  );
