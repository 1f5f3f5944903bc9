import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { InputError } from '../../core/base/input-error.ts';
import { ARCHIVE_FORMAT } from '../../core/formats/results/formats.ts';
import { safeFileName } from '../../core/formats/results/plain-text.ts';
import { loadDataset, takingData, type DataOptions } from '../data-argument.ts';
import { parseRunId, withWorkspace } from '../open-workspace.ts';
import { outputRuns, writingRuns, type OutputOptions } from '../state-output.ts';
import { print } from '../terminal.ts';

export const exportCommand = takingData(writingRuns(new Command('export')))
  .description('write stored runs to a file, by default an archive that "import" reads')
  .argument('<ids...>', 'the numbers of the runs', (text: string, earlier: number[] = []) => [
    ...earlier,
    parseRunId(text),
  ])
  .action((ids: number[], options: OutputOptions & DataOptions, command: Command) =>
    withWorkspace(command, async (workspace) => {
      const [first] = ids.map((id) => workspace.detail(id));
      const out = options.out ?? safeFileName(first.name, ARCHIVE_FORMAT);
      if (options.out === undefined && existsSync(out))
        throw new InputError(`${out} exists; name a file with --out.`);
      const dataset = loadDataset(first.case.problem, options);
      await outputRuns(workspace, ids, { ...options, out }, dataset);
      if (options.out === undefined) print(out);
    }),
  );
