import { Option, type Command } from 'commander';
import { countInRun, missesRun, type Gauge } from '../core/analysis/gauge.ts';
import { inField, InputError } from '../core/base/input-error.ts';
import { resolvedIn } from '../core/case/parameters.ts';
import type { Case } from '../core/case/schema.ts';
import { TRACE_FORMATS } from '../core/formats/results/formats.ts';
import type { TableOptions } from '../core/formats/tables/options.ts';
import { real } from '../core/formula/evaluate.ts';
import { identityOf } from '../workspace/disk/identity.ts';
import { writeTraces } from '../workspace/exports/write.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { parseNumbers } from './numbers-option.ts';
import { readTableSource, tellNotes } from './table-options.ts';
import { checkOutput } from './user-files.ts';

export interface ProbeOptions extends TableOptions {
  traces?: string;
  out?: string;
  variable?: string;
  gauge?: string;
  gaugeAt?: number;
  gaugeColumn?: string;
  gaugeVariable?: string;
  gaugeScale?: number;
  gaugeOffset?: number;
  gaugeTimeScale?: number;
  gaugeDelay?: number;
}

function numberOption(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.argParser((text) => inField(option.long ?? flags, () => real(text)));
}

/** The flags that fill `ProbeOptions`. A command that makes runs can also place their probes. */
export function takingProbes(command: Command, { places = false } = {}): Command {
  command.optionsGroup('Probes, and a gauge’s measurements against time:');
  if (places)
    command.option('--probes <x,...>', 'record every step at these positions', (text) =>
      parseNumbers(text, '--probes'),
    );
  return command
    .option('--traces <file>', 'write the probes’ traces as a table (.csv) or a plot (.svg, .png)')
    .option('--gauge <table>', 'compare a probe with your measurements')
    .addOption(numberOption('--gauge-at <x>', 'the position of the gauge’s probe, among several'))
    .option('--gauge-column <name>', 'read only this column, by its name or number')
    .option('--gauge-variable <name>', 'what that column measures')
    .addOption(numberOption('--gauge-scale <factor>', 'multiply its values, whatever their unit'))
    .addOption(
      numberOption('--gauge-offset <value>', 'then add this, such as the ambient pressure'),
    )
    .addOption(
      numberOption('--gauge-time-scale <factor>', 'multiply its times, whatever their unit'),
    )
    .addOption(numberOption('--gauge-delay <t>', 'the run’s time at which its clock reads zero'))
    .optionsGroup('Options:');
}

/** Refuses traces that could not be written of runs of these cases, before they are made. */
export function checkTraceOutput({ traces, out }: ProbeOptions, cases: Case[]): void {
  if (traces === undefined) return;
  checkOutput(traces, TRACE_FORMATS, '--traces');
  if (out !== undefined && identityOf(out) === identityOf(traces))
    throw new InputError('must name another file than --out.', '--traces');
  if (cases.every(({ probes }) => !probes))
    throw new InputError(
      'the case has no probes; run it with some, as in --probes 0.25,0.8.',
      '--traces',
    );
}

export async function loadGauge(source: Case, options: ProbeOptions): Promise<Gauge | undefined> {
  const { gauge: file, gaugeAt, gaugeColumn, gaugeVariable, gaugeDelay } = options;
  const { gaugeScale: scale, gaugeOffset: offset, gaugeTimeScale: timeScale } = options;
  const choices = {
    at: gaugeAt,
    column: gaugeColumn,
    variable: gaugeVariable,
    delay: gaugeDelay,
    scale,
    offset,
    timeScale,
  };
  if (file === undefined) {
    if (Object.values(choices).every((choice) => choice === undefined)) return undefined;
    throw new InputError('is missing; the other flags of a gauge describe its file.', '--gauge');
  }
  const { readGauge } = await import('../core/formats/data/gauge.ts');
  const { gauge, notes } = readGauge(readTableSource(file), file, source, {
    ...options,
    ...choices,
  });
  tellNotes(file, notes);
  const end = real(resolvedIn(source.problem, source.problem.endTime));
  if (countInRun(gauge, end) === 0) throw new InputError(missesRun(gauge, end));
  return gauge;
}

export async function outputTraces(
  workspace: Workspace,
  ids: number[],
  { traces, variable }: ProbeOptions,
  gauge?: Gauge,
): Promise<void> {
  if (traces === undefined) return;
  const format = checkOutput(traces, TRACE_FORMATS, '--traces');
  await writeTraces(workspace, { ids, format, view: { variable }, gauge }, traces);
}
