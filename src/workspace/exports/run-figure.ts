import type { Dataset } from '../../core/analysis/dataset.ts';
import { snapshotAt } from '../../core/analysis/snapshot-at.ts';
import { InputError } from '../../core/base/input-error.ts';
import { interval, listed, quoted } from '../../core/base/phrases.ts';
import { counted } from '../../core/base/words.ts';
import { variablesOf } from '../../core/equations/catalogue.ts';
import { MAX_COMPARED, type Figure } from '../../core/figure/figure.ts';
import { errorSizes, type DataCurve } from '../../core/figure/references.ts';
import { solutionFigure, spaceTimeFigure, type PlottedRun } from '../../core/figure/runs.ts';
import { centresOf } from '../../core/mesh/quality.ts';
import { MESH_TITLES } from '../../core/mesh/titles.ts';
import { domainOf } from '../../core/problem/model.ts';
import { frameOf } from '../results/frames.ts';
import { dataCurve, referenceCurve, spaceTime } from '../results/pictures.ts';
import type { Results } from '../results/references.ts';
import { problemDigest } from '../store/long-lists.ts';
import type { Frame, RunDetail } from '../store/records.ts';
import type { View } from './request.ts';

const PICTURE_COLUMNS = 1200;

/** A run is named by its mesh, and by more only where that would not tell it from the others. */
function labelsOf(runs: RunDetail[], frames: Frame[]): string[] {
  const isOneName = runs.every(({ name }) => name === runs[0].name);
  const labels = runs.map(
    ({ name, meshType, status }, k) =>
      `${isOneName ? '' : `${name}: `}${MESH_TITLES[meshType]}, ${counted(frames[k].faces.length - 1, 'cell')}${status === 'done' ? '' : `, ${status}`}`,
  );
  const areDistinct = new Set(labels).size === labels.length;
  return areDistinct ? labels : labels.map((label, k) => `#${runs[k].id} ${label}`);
}

/** What a run is held against, and how it differs from that. `data` are for the time that it shows. */
async function heldAgainst(
  results: Results,
  run: RunDetail,
  { time, faces, values }: PlottedRun,
  { variable, showsError }: { variable: string; showsError: boolean },
  data?: { dataset: Dataset; curve: DataCurve },
): Promise<Pick<PlottedRun, 'references' | 'errors'>> {
  const misfit = data && (await results.references.misfit(run.id, data.dataset));
  const isAtData = data && misfit && variable in data.curve.fields;
  const isReplaced = isAtData && data.dataset.role === 'reference';
  const curve = isReplaced ? undefined : await referenceCurve(results, run.id, time);
  const references = {
    key: problemDigest(run.case.problem) + time,
    resolved: curve?.fields[variable] && { ...curve, centres: centresOf(curve.faces) },
    data: isAtData ? data.curve : undefined,
  };
  if (!showsError) return { references };
  if (isAtData) return { references, errors: { x: misfit.places, y: misfit.sizes[variable] } };
  const expected = (await results.references.stateFor(run.id, time))?.fields[variable];
  return {
    references,
    errors: expected && { x: centresOf(faces), y: errorSizes(values, expected) },
  };
}

export async function runFigure(
  results: Results,
  ids: number[],
  view: View,
  dataset?: Dataset,
): Promise<Figure> {
  if (ids.length > MAX_COMPARED) throw new InputError(`A plot holds ${MAX_COMPARED} runs at most.`);
  const all = ids.map((id) => results.store.detail(id));
  const variables = [...new Set(all.flatMap(({ equation }) => variablesOf(equation)))];
  const [offered = variables[0]] = Object.keys(dataset?.columns ?? {});
  const { variable = offered, layout = 'beside', showsError = true } = view;
  const runs = all.filter(({ equation }) => variablesOf(equation).includes(variable));
  if (runs.length === 0)
    throw new InputError(
      `There is no ${quoted(variable)} to plot; use ${listed(variables, 'or')}.`,
    );

  const ends = runs.flatMap((run) => domainOf(run.case.problem));
  const range = view.range ?? [Math.min(...ends), Math.max(...ends)];
  if (range[0] >= Math.max(...ends) || range[1] <= Math.min(...ends))
    throw new InputError(`The range ${interval(range)} lies outside the domain.`);
  const plotting = {
    title: [...new Set(runs.map(({ name }) => name))].join(', '),
    variable,
    range,
  };

  const frames = await Promise.all(
    runs.map((run) => frameOf(results, run.id, snapshotAt(run, view.time))),
  );
  const labels = labelsOf(runs, frames);
  const plotted = frames.map(({ time, faces, fields }, k): PlottedRun => ({
    id: runs[k].id,
    label: labels[k],
    time,
    faces,
    values: fields[variable],
  }));
  if (layout === 'space-time') {
    const window = { variable, from: range[0], to: range[1], columns: PICTURE_COLUMNS };
    const pictured = plotted.map(async (run) => ({
      ...run,
      ...(await spaceTime(results, run.id, window)),
    }));
    return spaceTimeFigure(await Promise.all(pictured), plotting);
  }

  // The data are for the first run's problem, at its end.
  const { problem } = all[0].case;
  const data = dataset && { dataset, curve: await dataCurve(results, problem, dataset) };
  const compared = runs.map(async (run, k) => {
    const isForData =
      plotted[k].time === run.time && problemDigest(run.case.problem) === problemDigest(problem);
    const shown = { variable, showsError };
    return {
      ...plotted[k],
      ...(await heldAgainst(results, run, plotted[k], shown, isForData ? data : undefined)),
    };
  });
  return solutionFigure(await Promise.all(compared), plotting, layout === 'overlaid');
}
