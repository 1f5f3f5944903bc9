import { Command } from 'commander';
import { brief, grouped } from '../../core/phrases.ts';
import type { RunRecord } from '../../workspace/records.ts';
import { loadCase, takingCase, type CaseOptions } from '../case-argument.ts';
import { followRuns, referenceOption, type FollowOptions } from '../follow-runs.ts';
import { withWorkspace } from '../open-workspace.ts';
import { leadingError, referenceNote, scientific } from '../run-report.ts';
import { print, printJson, table } from '../terminal.ts';

interface CompareOptions extends CaseOptions, FollowOptions {
  json?: boolean;
}

function comparison(runs: RunRecord[]): string[] {
  const variable = runs.map(leadingError).find(Boolean)?.variable;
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
    run.meshType,
    run.status,
    grouped(run.cells),
    grouped(run.steps),
    brief(run.solveSeconds, 3),
    scientific(leadingError(run)?.l1),
  ]);
  const finished = runs.find(({ status }) => status === 'done');
  return [
    runs[0].name,
    '',
    ...table([header, ...rows]),
    ...(finished ? ['', referenceNote(finished.reference)] : []),
  ];
}

export const compare = takingCase(new Command('compare'))
  .description('run a case beside a uniform mesh of as many cells')
  .option('--json', 'print the result as JSON')
  .addOption(referenceOption())
  .action(async (argument: string, options: CompareOptions, command: Command) => {
    const input = loadCase(argument, options);
    await withWorkspace(command, async (workspace) => {
      const submission = await workspace.startComparison(input);
      const runs = await followRuns(workspace, submission, options);
      if (options.json) printJson({ runs, advice: submission.advice });
      else print(...comparison(runs));
    });
  });
