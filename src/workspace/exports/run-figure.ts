import type { Dataset } from '../../core/analysis/dataset.ts';
import { snapshotAt } from '../../core/analysis/snapshot-at.ts';
import { InputError } from '../../core/base/input-error.ts';
import { interval, listed, quoted } from '../../core/base/phrases.ts';
import { counted } from '../../core/base/words.ts';
import { problemKey } from '../../core/case/differences.ts';
import { variablesOf } from '../../core/equations/catalogue.ts';
import type { Figure } from '../../core/figure/figure.ts';
import { solutionFigure, spaceTimeFigure, type PlottedRun } from '../../core/figure/runs.ts';
import { centresOf } from '../../core/mesh/quality.ts';
import { MESH_TITLES } from '../../core/mesh/titles.ts';
import { domainOf } from '../../core/problem/model.ts';
import { frameOf } from '../results/frames.ts';
import { dataCurve, referenceCurve, spaceTime } from '../results/pictures.ts';
import type { Results } from '../results/references.ts';
import type { RunDetail } from '../store/records.ts';
import type { View } from './request.ts';

const MAX_RUNS = 6;
const PICTURE_COLUMNS = 1200;

/** A run is named by its mesh, and by more only where that would not tell it from the others. */
function labelsOf(runs: RunDetail[]): string[] {
  const isOneName = runs.every(({ name }) => name === runs[0].name);
  const labels = runs.map(
    ({ name, meshType, cells, status }) =>
      `${isOneName ? '' : `${name}: `}${MESH_TITLES[meshType]}, ${counted(cells, 'cell')}${status === 'done' ? '' : `, ${status}`}`,
  );
  const areDistinct = new Set(labels).size === labels.length;
  return areDistinct ? labels : labels.map((label, k) => `#${runs[k].id} ${label}`);
}

type Standing = Pick<PlottedRun, 'standards' | 'errors'>;

async function againstReference(
  results: Results,
  run: RunDetail,
  { time, faces, values }: Pick<PlottedRun, 'time' | 'faces' | 'values'>,
  variable: string,
): Promise<Standing> {
  const curve = await referenceCurve(results, run.id, time);
  const truth = (await results.references.stateFor(run.id, time))?.fields[variable];
  if (!curve || !truth) return { standards: [] };
  const standard = {
    key: problemKey(run) + time,
    label: curve.kind === 'exact' ? 'Exact' : 'Finer run',
    x: centresOf(curve.faces),
    y: curve.fields[variable],
  };
  const sizes = values.map((value, i) => Math.abs(value - truth[i]));
  return { standards: [standard], errors: { x: centresOf(faces), y: sizes } };
}

/** A reference solution takes the place of the exact one, and measurements stand beside it. */
async function againstData(
  results: Results,
  run: RunDetail,
  dataset: Dataset,
  variable: string,
  { standards }: Standing,
): Promise<Standing | undefined> {
  const { name, role, centres, fields } = await dataCurve(results, run.case.problem, dataset);
  const misfit = await results.references.misfit(run.id, dataset);
  if (!misfit || !(variable in fields)) return undefined;
  const isMeasured = role === 'measurements';
  const data = { key: name, label: name, isMeasured, x: centres, y: fields[variable] };
  return {
    standards: isMeasured ? [...standards, data] : [data],
    errors: { x: misfit.places, y: misfit.sizes[variable] },
  };
}

export async function runFigure(
  results: Results,
  ids: number[],
  view: View,
  dataset?: Dataset,
): Promise<Figure> {
  if (ids.length > MAX_RUNS) throw new InputError(`A plot holds ${MAX_RUNS} runs at most.`);
  const all = ids.map((id) => results.store.detail(id));
  const variables = [...new Set(all.flatMap(({ equation }) => variablesOf(equation)))];
  const [offered = variables[0]] = Object.keys(dataset?.columns ?? {});
  const { variable = offered, layout = 'beside', showsError = true } = view;
  const runs = all.filter(({ equation }) => variablesOf(equation).includes(variable));
  if (runs.length === 0)
    throw new InputError(
      `There is no ${quoted(variable)} to plot; use ${listed(variables, 'or')}.`,
    );

  const labels = labelsOf(runs);
  const plotted: PlottedRun[] = [];
  for (const [k, run] of runs.entries()) {
    const { time, faces, fields } = await frameOf(results, run.id, snapshotAt(run, view.time));
    const state = { time, faces, values: fields[variable] };
    let standing = await againstReference(results, run, state, variable);
    // The data are for the first run's problem, at its end.
    if (dataset && time === run.time && problemKey(run) === problemKey(all[0]))
      standing = (await againstData(results, run, dataset, variable, standing)) ?? standing;
    const errors = showsError ? standing.errors : undefined;
    plotted.push({ id: run.id, label: labels[k], ...state, ...standing, errors });
  }

  const ends = runs.flatMap((run) => domainOf(run.case.problem));
  const range = view.range ?? [Math.min(...ends), Math.max(...ends)];
  if (range[0] >= Math.max(...ends) || range[1] <= Math.min(...ends))
    throw new InputError(`The range ${interval(range)} lies outside the domain.`);
  const plotting = {
    title: [...new Set(runs.map(({ name }) => name))].join(', '),
    variable,
    range,
  };
  if (layout !== 'space-time') return solutionFigure(plotted, plotting, layout === 'overlaid');
  const window = { variable, from: range[0], to: range[1], columns: PICTURE_COLUMNS };
  const pictured = plotted.map(async (run) => ({
    ...run,
    ...(await spaceTime(results, run.id, window)),
  }));
  return spaceTimeFigure(await Promise.all(pictured), plotting);
}
