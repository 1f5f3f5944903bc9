import { evenlySpaced, extent } from '../base/lists.ts';
import { figure } from '../base/words.ts';
import { symbolOf, variableTitle } from '../equations/catalogue.ts';
import { centresOf } from '../mesh/quality.ts';
import type { Domain } from '../mesh/spec.ts';
import { errorRangeAround, rangeAround } from './axes.ts';
import { colouredRow } from './colour-map.ts';
import {
  columnsFor,
  hueOf,
  INK,
  type Figure,
  type Line,
  type MeshStrip,
  type Panel,
  type Pen,
  type Plot,
} from './figure.ts';
import { referenceLines, type ReferenceLine, type References } from './references.ts';
import { valuesInSight } from '../analysis/thinning.ts';

/** The figures of a comparison: what Compare shows, for print. */

export type Curve = Pick<Line, 'x' | 'y'>;

/** One variable of a run at one time. */
export interface PlottedRun {
  id: number;
  label: string;
  time: number;
  faces: Float64Array;
  values: Float64Array;
  references?: References;
  errors?: Curve;
}

export interface Plotting {
  title: string;
  variable: string;
  range: Domain;
}

/** More ticks than this would merge, so a strip shows every second face, or third, and so on. */
const MAX_FACES = 300;
const PICTURE_ROWS = 400;
const REFERENCE_PEN: Pen = { colour: INK, width: 0.5 };
const MEASURED_PEN: Pen = { colour: INK, width: 0, mark: 1.6, isHollow: true };

/** By its place and not its number, so that the same command always gives the same figure. */
const colourOf = (run: PlottedRun, among: PlottedRun[]): string => hueOf(among.indexOf(run) + 1);

const penOf = (run: PlottedRun, among: PlottedRun[]): Pen => ({
  colour: colourOf(run, among),
  width: 0.8,
});

/** All strips leave out the same share of their faces, so that they can be compared. */
function meshStrips(runs: PlottedRun[], [from, to]: Domain): Map<PlottedRun, MeshStrip> {
  const inSight = runs.map(({ faces }) => faces.filter((x) => x >= from && x <= to));
  const stride = Math.ceil(Math.max(1, ...inSight.map(({ length }) => length)) / MAX_FACES);
  return new Map(
    runs.map((run, k) => [
      run,
      {
        kind: 'mesh',
        label: stride > 1 ? `faces 1:${stride}` : 'faces',
        colour: colourOf(run, runs),
        faces: inSight[k].filter((_, j) => j % stride === 0),
      },
    ]),
  );
}

export function solutionFigure(
  runs: PlottedRun[],
  { title, variable, range }: Plotting,
  isOverlaid: boolean,
): Figure {
  const curveOf = ({ faces, values }: PlottedRun): Curve => ({ x: centresOf(faces), y: values });
  const errors = runs.flatMap((run) => run.errors ?? []);
  const referencesOf = (some: PlottedRun[]): References[] =>
    some.flatMap((run) => run.references ?? []);
  const linesFor = (shown: PlottedRun[]): ReferenceLine[] =>
    referenceLines(referencesOf(shown), referencesOf(runs), variable);
  const curves = [...runs.map(curveOf), ...linesFor(runs)];
  const yRange = rangeAround(valuesInSight(curves, range));
  const errorRange = errorRangeAround(valuesInSight(errors, range));
  const strips = meshStrips(runs, range);

  const panelOf = (shown: PlottedRun[]): Panel => {
    const references = linesFor(shown).map((line) => ({
      ...line,
      pen: line.isMeasured ? MEASURED_PEN : REFERENCE_PEN,
    }));
    const times = [...new Set(shown.map(({ time }) => figure(time, 4)))];
    const errorPen = references.some(({ isMeasured }) => isMeasured)
      ? { width: 0, mark: 1.2 }
      : { width: 0.5 };
    const unlabelled = ({ pen, x, y }: Line): Line => ({ pen, x, y });
    const solution: Plot = {
      kind: 'plot',
      y: { label: `${variableTitle(variable)} at t = ${times.join(', ')}`, range: yRange },
      height: 0.55,
      lines: [
        ...references.filter(({ isMeasured }) => isMeasured).map(unlabelled),
        ...shown.map((run) => ({ ...curveOf(run), pen: { ...penOf(run, runs), mark: 0.9 } })),
        ...references.filter(({ isMeasured }) => !isMeasured).map(unlabelled),
      ],
    };
    const error: Plot = {
      kind: 'plot',
      y: { label: '|error|', range: errorRange, log: true },
      height: 0.22,
      lines: shown.flatMap((run) =>
        run.errors ? { ...run.errors, pen: { ...penOf(run, runs), ...errorPen } } : [],
      ),
    };
    return {
      x: { label: 'x', range },
      legend: [...shown.map((run) => ({ label: run.label, pen: penOf(run, runs) })), ...references],
      bands: [
        solution,
        ...shown.flatMap((run) => strips.get(run) ?? []),
        ...(errors.length > 0 ? [error] : []),
      ],
    };
  };
  const panels = (isOverlaid ? [runs] : runs.map((run) => [run])).map(panelOf);
  return { title, panels, columns: columnsFor(panels.length) };
}

/** A variable in evenly spaced columns, at each of some times. */
export interface SpaceTime {
  times: number[];
  rows: Float64Array[];
}

export function spaceTimeFigure(
  runs: (PlottedRun & SpaceTime)[],
  { title, variable, range }: Plotting,
): Figure {
  const bounds = runs.flatMap(({ rows }) => rows.flatMap((row) => Object.values(extent(row))));
  const { min, max } = extent(bounds);
  const scale = {
    label: symbolOf(variable),
    range: max > min ? ([min, max] as const) : rangeAround([min]),
  };
  const end = Math.max(...runs.flatMap(({ times }) => times)) || 1;
  const strips = meshStrips(runs, range);

  /** Each snapshot fills the band of times that are nearest to it. */
  const pictureOf = ({ times, rows }: SpaceTime): Uint8ClampedArray[] => {
    const coloured = rows.map((row) => colouredRow(row, ...scale.range));
    const blank = new Uint8ClampedArray(coloured[0].length);
    return Array.from(centresOf(evenlySpaced(end, 0, PICTURE_ROWS)), (t) => {
      const k = times.findIndex((time, j) => t <= (time + (times[j + 1] ?? time)) / 2);
      return coloured[k] ?? blank;
    });
  };
  const panels = runs.map((run): Panel => ({
    x: { label: 'x', range },
    legend: [{ label: run.label }],
    bands: [
      { kind: 'colours', scale },
      {
        kind: 'plot',
        y: { label: 'time t', range: [0, end] },
        height: 0.7,
        lines: [],
        picture: pictureOf(run),
      },
      strips.get(run) as MeshStrip,
    ],
  }));
  return { title, panels, columns: columnsFor(panels.length) };
}
