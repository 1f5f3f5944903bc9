import { Command } from 'commander';
import { checkWritable } from '../../workspace/files.ts';
import { writeArchive } from '../../workspace/store/archive.ts';
import { parseRunId, withWorkspace } from '../open-workspace.ts';

export const exportCommand = new Command('export')
  .description('write stored runs to an archive, which "import" reads')
  .argument('<ids...>', 'the numbers of the runs', (text: string, earlier: number[] = []) => [
    ...earlier,
    parseRunId(text),
  ])
  .requiredOption('--out <file>', 'the file to write')
  .action((ids: number[], { out }: { out: string }, command: Command) => {
    checkWritable(out);
    return withWorkspace(command, ({ store }) => writeArchive(store, ids, out));
  });
