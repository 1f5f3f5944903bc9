import type { Gauge, GaugeMisfit } from '../core/analysis/gauge.ts';
import type { Trace } from '../core/analysis/traces.ts';
import { extent } from '../core/base/lists.ts';
import { brief, grouped } from '../core/base/phrases.ts';
import { amount, unitOf } from '../core/case/axis-titles.ts';
import type { Case } from '../core/case/schema.ts';
import { definitionOf } from '../core/equations/catalogue.ts';
import { misfitsTo, storedTraces } from '../workspace/results/traces.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { table } from './terminal.ts';

interface ProbeSummary extends Pick<Trace, 'x' | 'thinnedAfter'> {
  samples: number;
  /** By variable, with the first time at which each is reached. */
  extrema: Record<string, { min: number; minAt: number; max: number; maxAt: number }>;
}

/** What a command adds to its report of a run that has probes. */
export interface ProbeFindings {
  probes?: ProbeSummary[];
  gauge?: Pick<Gauge, 'name' | 'x' | 'delay'> & { misfits: Record<string, GaugeMisfit> };
}

function summaryOf({ x, t, fields, thinnedAfter }: Trace): ProbeSummary {
  const extrema = Object.entries(fields).map(([name, values]) => {
    const { min, max } = extent(values);
    return [name, { min, minAt: t[values.indexOf(min)], max, maxAt: t[values.indexOf(max)] }];
  });
  return { x, samples: t.length, thinnedAfter, extrema: Object.fromEntries(extrema) };
}

export function probeFindings({ store }: Workspace, id: number, gauge?: Gauge): ProbeFindings {
  const probes = Array.from(storedTraces(store, id), summaryOf);
  if (probes.length === 0) return {};
  const misfits = gauge && misfitsTo(store, id, gauge);
  return {
    probes,
    gauge: misfits && { name: gauge.name, x: gauge.x, delay: gauge.delay, misfits },
  };
}

export function thinningReport({ probes = [] }: ProbeFindings): string[] {
  const after = probes.at(0)?.thinnedAfter;
  return after === undefined
    ? []
    : [`After t = ${brief(after, 6)} the probes keep their peaks, but no longer every step.`];
}

export function probeReport(findings: ProbeFindings, { problem }: Case): string[] {
  if (!findings.probes) return [];
  const { primitive } = definitionOf(problem.equation);
  const rows = findings.probes.map(({ x, samples, extrema }) => [
    brief(x, 6),
    grouped(samples),
    ...primitive.map((name) => `${brief(extrema[name].min, 5)} to ${brief(extrema[name].max, 5)}`),
  ]);
  return [
    '',
    ...table([['probe at', 'samples', ...primitive], ...rows]),
    ...thinningReport(findings),
  ];
}

/** How each run differs from the gauge. */
export function gaugeReport(runs: (ProbeFindings & { id: number })[], source: Case): string[] {
  const { gauge } = runs.find((run) => run.gauge) ?? {};
  if (!gauge) return [];
  const all = runs.flatMap(({ id, gauge }) =>
    Object.entries(gauge?.misfits ?? {}).map(([name, misfit]) => ({ id, name, ...misfit })),
  );
  const title = `Against ${gauge.name}, at x = ${amount(gauge.x, 6, 'x', [source])}`;
  if (all.length === 0) return ['', `${title}: no measurement lies within the time that was run.`];
  const hasUncertainty = all.some(({ normalised }) => normalised !== undefined);
  const header = ['run', '', 'rms misfit', 'of range', 'mean', 'max', 'bias', 'points', 'outside'];
  const rows = all.map(
    ({ id, name, rms, relative, mean, max, bias, points, outside, normalised }) => [
      String(id),
      name,
      `${brief(rms)} ${unitOf(name, [source])}`.trimEnd(),
      relative === undefined ? '' : `${brief(100 * relative, 3)}%`,
      ...[mean, max, bias].map((size) => brief(size)),
      ...[points, outside].map(grouped),
      normalised === undefined ? '' : brief(normalised, 3),
    ],
  );
  const delay = gauge.delay === 0 ? '' : `, delayed by ${amount(gauge.delay, 6, 't', [source])}`;
  return [
    '',
    `${title}${delay}:`,
    ...table([[...header, hasUncertainty ? 'rms/uncertainty' : ''], ...rows]),
  ];
}
