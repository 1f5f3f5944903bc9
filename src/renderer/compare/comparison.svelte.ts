import { untrack } from 'svelte';
import type { Misfit } from '../../core/analysis/dataset.ts';
import { snapshotAt } from '../../core/analysis/snapshot-at.ts';
import { InputError } from '../../core/base/input-error.ts';
import { problemKey } from '../../core/case/differences.ts';
import { variablesOf } from '../../core/equations/catalogue.ts';
import type { Layout } from '../../core/figure/figure.ts';
import {
  errorSizes,
  type DataCurve,
  type ResolvedReference,
} from '../../core/figure/references.ts';
import { centresOf } from '../../core/mesh/quality.ts';
import type { Fields } from '../../core/problem/fields.ts';
import { domainOf } from '../../core/problem/model.ts';
import type { DatasetSummary } from '../../workspace/store/datasets.ts';
import type { Frame, RunDetail } from '../../workspace/store/records.ts';
import { call } from '../api/client.ts';
import type { LineStyle } from '../charts/line-chart.ts';
import { Viewport } from '../charts/viewport.svelte.ts';
import { comparedIds } from '../state/navigation.ts';
import { Query } from '../state/query.svelte.ts';
import { Remembered } from '../state/remembered.svelte.ts';
import { runs } from '../state/runs.svelte.ts';
import { runColour } from '../state/theme.svelte.ts';

export const display = new Remembered('compare.display', {
  layout: 'beside' as Layout,
  variable: '',
  showsError: true,
  /** The user's data that the errors are against, if they are for the problem in view. */
  dataset: undefined as number | undefined,
});

export const exporting = $state({ isOpen: false });

/** A run at one of its snapshots. */
export interface Shown extends Frame {
  run: RunDetail;
  centres: Float64Array;
  style: LineStyle;
}

/** What a shown run is measured against, at the same time. */
export interface Reference extends ResolvedReference {
  /** |run − reference| in the cells of the run's snapshot. */
  errors: Fields;
  of: Shown;
}

/** The user's own data, and how each finished run of their problem differs from them. */
export interface OwnData extends DataCurve {
  id: number;
  misfits: Record<number, Misfit | undefined>;
}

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

/** The frame that each run was last shown with. News of a run often leaves that as it is. */
type Frames = Record<number, { index: number; frame: Frame } | undefined>;

async function shownAt(
  run: RunDetail,
  among: RunDetail[],
  time: number,
  known: Frames,
): Promise<Shown> {
  const { id } = run;
  const index = snapshotAt(run, time);
  const frame = known[id]?.index === index ? known[id].frame : await call('frame', { id, index });
  known[id] = { index, frame };
  return { ...frame, run, centres: centresOf(frame.faces), style: styleOf(run, among) };
}

async function referenceOf(of: Shown): Promise<Reference[]> {
  const at = { id: of.run.id, time: of.time };
  const [curve, averaged] = await Promise.all([call('referenceCurve', at), call('truth', at)]);
  if (!curve || !averaged) return [];
  const errors = Object.entries(averaged.fields).map(([name, values]) => [
    name,
    errorSizes(of.fields[name], values),
  ]);
  const { kind, faces, fields } = curve;
  return [{ kind, centres: centresOf(faces), fields, errors: Object.fromEntries(errors), of }];
}

/** A user's data belong to one problem: that of the first run. */
async function ownDataOf(
  among: RunDetail[],
  id?: number,
): Promise<{ datasets: DatasetSummary[]; data?: OwnData }> {
  const { problem } = among[0].case;
  const datasets = await call('datasets', { problem });
  if (id === undefined || !datasets.some((dataset) => dataset.id === id)) return { datasets };
  const misfits = among
    .filter((run) => problemKey(run) === problemKey(among[0]))
    .map(async (run) => [run.id, await call('misfit', { id, run: run.id })] as const);
  const [curve, found] = await Promise.all([
    call('dataCurve', { id, problem }),
    Promise.all(misfits),
  ]);
  return { datasets, data: { ...curve, id, misfits: Object.fromEntries(found) } };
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

  readonly #known: Frames = {};
  readonly frames = new Query(
    () => ({ among: this.runs, time: this.time }),
    ({ among, time }) => Promise.all(among.map((run) => shownAt(run, among, time, this.#known))),
  );
  readonly shown = $derived(this.frames.value ?? []);

  /** These take longer than the frames, which do not wait for them. */
  readonly references = new Query(
    () => this.shown,
    async (shown) => (await Promise.all(shown.map(referenceOf))).flat(),
  );

  /** All that the user's data and their misfits depend on. Most news of a run leaves it as it is. */
  readonly #dataKey = $derived(
    JSON.stringify([
      display.value.dataset,
      this.runs.map(({ id, status }) => [id, status === 'done']),
    ]),
  );
  readonly ownData = new Query(
    () => ({
      key: this.#dataKey,
      ...untrack(() => ({ among: this.runs, id: display.value.dataset })),
    }),
    async ({ among, id }) => (among.length > 0 ? ownDataOf(among, id) : undefined),
  );
  readonly datasets = $derived(this.ownData.value?.datasets ?? []);
  readonly data = $derived(this.ownData.value?.data);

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
  readonly error = $derived(
    this.details.error ?? this.frames.error ?? this.references.error ?? this.ownData.error,
  );

  readonly viewport = new Viewport(() => {
    const ends = this.runs.flatMap((run) => domainOf(run.case.problem));
    return ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : [0, 1];
  });

  /** How a run differs from the user's data, while it is shown at the time that they are for. */
  misfitOf({ run, time }: Shown): Misfit | undefined {
    const misfit = this.data?.misfits[run.id];
    return time === run.time && misfit?.sizes[this.variable] ? misfit : undefined;
  }

  referenceFor({ run }: Shown): Reference | undefined {
    return this.references.value?.find(
      ({ of, fields }) => of.run.id === run.id && this.variable in fields,
    );
  }
}
