import { Command, InvalidArgumentError } from 'commander';
import { parseCase } from '../../core/case/parse.ts';
import { adviceAfterRun } from '../../core/planning/advice.ts';
import { loadCase, takingCase, type CaseOptions } from '../case-argument.ts';
import { loadDataset, takingData, type DataOptions } from '../data-argument.ts';
import { followRuns, referenceOption, type FollowOptions } from '../follow-runs.ts';
import { loadGauges } from '../gauge-options.ts';
import { gaugeReport } from '../gauge-report.ts';
import { withWorkspace } from '../open-workspace.ts';
import {
  checkTraceOutput,
  outputTraces,
  takingProbes,
  type ProbeOptions,
} from '../probe-options.ts';
import { probeFindings, probeReport } from '../probe-report.ts';
import { tellReplaced } from '../repeated-flags.ts';
import { runReport } from '../run-report.ts';
import { checkRunOutput, outputRuns, writingRuns, type OutputOptions } from '../state-output.ts';
import { accuracyFor, targetErrorOption, targetReport } from '../target-error.ts';
import { print, printJson } from '../terminal.ts';

interface RunOptions extends CaseOptions, FollowOptions, OutputOptions, DataOptions, ProbeOptions {
  json?: boolean;
  threads?: number;
  targetError?: number;
}

const MAX_THREADS = 256;

function parseThreads(text: string): number {
  const threads = Number(text);
  if (Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS) return threads;
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MAX_THREADS}.`);
}

export const run = takingProbes(takingData(writingRuns(takingCase(new Command('run')))), {
  places: true,
})
  .description('run a case and store the result')
  .option('--json', 'print the result as JSON')
  .option(
    '--threads <n>',
    'share the run among this many threads (default: by its size)',
    parseThreads,
  )
  .addOption(targetErrorOption())
  .addOption(referenceOption())
  .action(async (argument: string, options: RunOptions, command: Command) => {
    const given = parseCase(loadCase(argument, options));
    const dataset = loadDataset(given.problem, options);
    const gauges = await loadGauges(given, options);
    checkRunOutput(options, given);
    checkTraceOutput(options, [given]);
    await withWorkspace(
      command,
      async (workspace) => {
        const { targetError } = options;
        const accuracy = targetError ? await accuracyFor(workspace, given, targetError) : undefined;
        const source = accuracy?.case ?? given;
        if (given.adapt)
          tellReplaced(
            'adapt.levels',
            String(given.adapt.levels),
            String(source.adapt?.levels ?? 0),
          );
        const submission = await workspace.submit(source);
        const [record] = await followRuns(workspace, submission, options, dataset);
        const run = { ...record, ...probeFindings(workspace, record.id, gauges) };
        const advice = [
          ...submission.advice,
          ...adviceAfterRun(run.diagnostics, submission.advice),
        ];
        const target = accuracy && targetError && targetReport(accuracy, targetError, run);
        if (options.json) printJson({ ...run, advice, target });
        else
          print(
            ...runReport(run, source),
            ...probeReport(run, source),
            ...gaugeReport([run], source),
          );
        await outputRuns(workspace, [run.id], options, dataset);
        await outputTraces(workspace, [run], options, gauges);
      },
      { threads: options.threads, warm: 1 },
    );
  });
