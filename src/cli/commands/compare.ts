import { Command } from 'commander';
import { brief, grouped } from '../../core/base/phrases.ts';
import { withWeights } from '../../core/case/default-weights.ts';
import { parseOpenCase } from '../../core/case/parse.ts';
import { variablesOf } from '../../core/equations/catalogue.ts';
import { adviceAfterRun } from '../../core/planning/advice.ts';
import { loadCase, takingCase, type CaseOptions } from '../case-argument.ts';
import { loadDataset, takingData, type DataOptions, type Reported } from '../data-argument.ts';
import { followRuns, referenceOption, watching, type FollowOptions } from '../follow-runs.ts';
import { loadGauges } from '../gauge-options.ts';
import { gaugeReport } from '../gauge-report.ts';
import { withWorkspace } from '../open-workspace.ts';
import {
  checkTraceOutput,
  outputTraces,
  takingProbes,
  type ProbeOptions,
} from '../probe-options.ts';
import { probeFindings, thinningReport } from '../probe-report.ts';
import { leadingError, referenceNote, scientific } from '../run-report.ts';
import { checkRunOutput, outputRuns, writingRuns, type OutputOptions } from '../state-output.ts';
import { print, printJson, table } from '../terminal.ts';

interface CompareOptions
  extends CaseOptions, FollowOptions, OutputOptions, DataOptions, ProbeOptions {
  json?: boolean;
  equalCost?: boolean;
}

function comparison(runs: Reported[], chosen?: string): string[] {
  const variable = chosen ?? runs.map(leadingError).find(Boolean)?.variable;
  const header = [
    'run',
    'mesh',
    'status',
    'cells',
    'steps',
    'seconds',
    variable ? `L1 error (${variable})` : '',
  ];
  const rows = runs.map((run) => [
    String(run.id),
    run.levels === undefined ? run.meshType : 'adaptive',
    run.status,
    grouped(run.meanCells),
    grouped(run.steps),
    brief(run.solveSeconds, 3),
    scientific(run.errors?.[variable ?? '']?.l1),
  ]);
  const finished = runs.find(({ status }) => status === 'done');
  return [
    runs[0].name,
    '',
    ...table([header, ...rows]),
    ...(finished ? ['', referenceNote(finished.reference)] : []),
  ];
}

export const compare = takingProbes(
  takingData(writingRuns(takingCase(new Command('compare')), true)),
  { places: true },
)
  .description('run a case beside a uniform mesh of as many cells')
  .option('--json', 'print the result as JSON')
  .option('--equal-cost', 'give the uniform mesh as many cell-steps instead')
  .addOption(referenceOption())
  .action(async (argument: string, options: CompareOptions, command: Command) => {
    const open = parseOpenCase(loadCase(argument, options));
    const source = withWeights(open);
    const dataset = loadDataset(source.problem, options);
    const gauges = await loadGauges(source, options);
    checkRunOutput(options, source, 2);
    checkTraceOutput(options, [source]);
    await withWorkspace(command, async (workspace) => {
      const submission = await watching(workspace, () =>
        workspace.startComparison(open, options.equalCost ? 'same-cost' : 'same-cells'),
      );
      const records = await followRuns(workspace, submission, options, dataset);
      const runs = records.map((run) => ({ ...run, ...probeFindings(workspace, run.id, gauges) }));
      const advice = [
        ...submission.advice,
        ...adviceAfterRun(runs[0].diagnostics, submission.advice),
      ];
      // A derived quantity is only plotted, and has no errors to list.
      const stored = variablesOf(source.problem.equation).find((name) => name === options.variable);
      if (options.json) printJson({ runs, advice });
      else
        print(
          ...comparison(runs, stored),
          ...runs.flatMap(thinningReport),
          ...gaugeReport(runs, source),
        );
      await outputRuns(workspace, submission.ids, options, dataset);
      await outputTraces(workspace, runs, options, gauges);
    });
  });
