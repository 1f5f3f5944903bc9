import type { Fields } from '../../core/analysis/fields.ts';
import { domainOf } from '../../core/case/model.ts';
import { variablesOf } from '../../core/equations/catalogue.ts';
import { InputError } from '../../core/input-error.ts';
import { countBelow } from '../../core/lists.ts';
import { centresOf } from '../../core/mesh/quality.ts';
import type { Frame, RunDetail } from '../../workspace/records.ts';
import { call } from '../api/client.ts';
import type { LineStyle } from '../charts/line-chart.ts';
import { Viewport } from '../charts/viewport.svelte.ts';
import { comparedIds } from '../state/navigation.ts';
import { Query } from '../state/query.svelte.ts';
import { Remembered } from '../state/remembered.svelte.ts';
import { runs } from '../state/runs.svelte.ts';
import { runColour } from '../state/theme.svelte.ts';

export const display = new Remembered('compare.display', {
  layout: 'beside' as 'beside' | 'overlaid' | 'space-time',
  variable: '',
  showsError: true,
});

/** A run at one of its snapshots. */
export interface Shown extends Frame {
  run: RunDetail;
  centres: Float64Array;
  style: LineStyle;
}

/** What a shown run is measured against, at the same time. */
export interface Standard {
  kind: 'exact' | 'finer-run';
  centres: Float64Array;
  fields: Fields;
  /** |run − standard| in the run's own cells. */
  errors: Fields;
  of: Shown;
}

export const problemKey = (run: RunDetail): string => JSON.stringify(run.case.problem);

/** A run keeps its colour everywhere, so two that share one here are told apart by dashes. */
export function styleOf({ id }: RunDetail, among: RunDetail[]): LineStyle {
  const colour = runColour(id);
  const rank = among.filter((other) => other.id < id && runColour(other.id) === colour).length;
  return { colour, dash: rank === 0 ? [] : [12 / rank, 3] };
}

/** A run that was deleted in the meantime is left out. */
async function detailsOf(ids: number[]): Promise<RunDetail[]> {
  const details = ids.map((id) =>
    call('detail', { id }).catch((error: unknown) => {
      if (error instanceof InputError) return [];
      throw error;
    }),
  );
  return (await Promise.all(details)).flat();
}

async function shownAt(run: RunDetail, among: RunDetail[], time: number): Promise<Shown> {
  const index = Math.max(countBelow(run.snapshotTimes, time * (1 + 1e-12)) - 1, 0);
  const frame = await call('frame', { id: run.id, index });
  return { ...frame, run, centres: centresOf(frame.faces), style: styleOf(run, among) };
}

async function standardOf(of: Shown): Promise<Standard[]> {
  const at = { id: of.run.id, time: of.time };
  const [curve, truth] = await Promise.all([call('referenceCurve', at), call('truth', at)]);
  if (!curve || !truth) return [];
  const errors = Object.entries(truth.fields).map(([name, values]) => [
    name,
    values.map((value, i) => Math.abs(of.fields[name][i] - value)),
  ]);
  return [
    {
      kind: curve.kind,
      centres: centresOf(curve.faces),
      fields: curve.fields,
      errors: Object.fromEntries(errors),
      of,
    },
  ];
}

/** The compared runs at the chosen time. Make one while a component starts. */
export class Comparison {
  /** Infinity follows each run to its newest snapshot. */
  time = $state(Infinity);

  readonly details = new Query(
    () => comparedIds.value.map((id) => ({ id, revision: runs.revisionOf(id) })),
    (wanted) => detailsOf(wanted.map(({ id }) => id)),
  );
  readonly runs = $derived(this.details.value ?? []);

  readonly frames = new Query(
    () => ({ among: this.runs, time: this.time }),
    ({ among, time }) => Promise.all(among.map((run) => shownAt(run, among, time))),
  );
  readonly shown = $derived(this.frames.value ?? []);

  /** These take longer than the frames, which do not wait for them. */
  readonly standards = new Query(
    () => this.shown,
    async (shown) => (await Promise.all(shown.map(standardOf))).flat(),
  );

  readonly times = $derived(
    this.runs
      .flatMap(({ snapshotTimes }) => snapshotTimes)
      .sort((a, b) => a - b)
      .filter((time, k, all) => k === 0 || time > all[k - 1] * (1 + 1e-12)),
  );
  readonly variables = $derived(
    this.runs
      .flatMap(({ equation }) => variablesOf(equation))
      .filter((name, k, all) => all.indexOf(name) === k),
  );
  readonly variable = $derived(
    this.variables.includes(display.value.variable) ? display.value.variable : this.variables[0],
  );
  readonly error = $derived(this.details.error ?? this.frames.error ?? this.standards.error);

  readonly viewport = new Viewport(() => {
    const ends = this.runs.flatMap((run) => domainOf(run.case.problem));
    return ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : [0, 1];
  });

  standardFor({ run }: Shown): Standard | undefined {
    return this.standards.value?.find(
      ({ of, fields }) => of.run.id === run.id && this.variable in fields,
    );
  }
}
