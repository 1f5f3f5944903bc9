import { range } from '../base/lists.ts';
import type { Equation } from '../equations/common/equation.ts';
import { lobattoRule } from '../numerics/lobatto.ts';
import { pointCount } from '../scheme/cell-states.ts';
import { sourceCell, type Grid } from './grid.ts';
import type { Model } from './model.ts';
import { bedBeyond, meanOver, sumOver, type Shape } from './shape.ts';

/** What a balance law must know of each cell besides its width. Each figure has a column. */
export interface GeometryLayout {
  bed?: { mean: number; points: number[] };
  area?: {
    volume: number;
    inverseVolume: number;
    /** The lesser of the two areas that meet at the cell's left face. */
    opening: number;
    points: number[];
    /** Of ξ, ξ², …, where ξ runs from −½ to ½. */
    moments: number[];
  };
  /** The positions of the Lobatto points. */
  places?: number[];
  columns: number;
}

export function geometryLayout(equation: Equation, order: number): GeometryLayout {
  let columns = 0;
  const take = (count: number): number[] => range(count).map(() => columns++);
  const points = (): number[] => take(pointCount(equation, order));
  const hasArea = equation.area !== undefined || equation.radialPower !== undefined;
  return {
    bed: equation.bed === undefined ? undefined : { mean: columns++, points: points() },
    area: hasArea
      ? {
          volume: columns++,
          inverseVolume: columns++,
          opening: columns++,
          points: points(),
          moments: take(order - 1),
        }
      : undefined,
    places: equation.source && points(),
    columns,
  };
}

/** An adaptive mesh meets the same cells again and again, so this many are remembered. */
const REMEMBERED_CELLS = 50_000;
/** A source is taken this far inside a face, relatively, so that a jump on the face does not count. */
const INSET = 8 * Number.EPSILON;

/** Measures cells. A cell's figures depend on its two faces alone, to the last bit. */
export class Geometry {
  readonly layout: GeometryLayout;
  private readonly model: Model;
  private readonly nodes: number[];
  private readonly known = new Map<number, { left: number; row: number[] }>();

  constructor(model: Model, order: number) {
    this.model = model;
    this.layout = geometryLayout(model.equation, order);
    this.nodes = lobattoRule(pointCount(model.equation, order)).nodes;
  }

  /** The figures of one cell, by column. */
  of(left: number, right: number): number[] {
    const { known } = this;
    const found = known.get(left + right);
    if (found?.left === left) return found.row;
    if (known.size >= REMEMBERED_CELLS) known.clear();
    const row = this.measure(left, right);
    known.set(left + right, { left, row });
    return row;
  }

  /**
   * With an area, the right half's share of a cell's volume; then for n = 1, 2, … that half's mean of sⁿ
   * less the left's, where s runs from 0 to 1 across the cell.
   */
  shapeOfHalves(left: number, middle: number, right: number): number[] | undefined {
    const { area } = this.layout;
    if (!area) return undefined;
    const halves = [this.of(left, middle), this.of(middle, right)];
    const [below, above] = halves.map((row, half) => {
      // Each round turns the means of sⁿξᵐ into those of sⁿ⁺¹ξᵐ, since s = centre + ξ/2.
      const means = [1, ...area.moments.map((column) => row[column])];
      return area.moments.map((_, n) => {
        for (let m = 0; m + n + 1 < means.length; m++)
          means[m] = (0.25 + half / 2) * means[m] + means[m + 1] / 2;
        return means[0];
      });
    });
    const share = halves[1][area.volume] / (halves[0][area.volume] + halves[1][area.volume]);
    return [share, ...above.map((mean, n) => mean - below[n])];
  }

  /** Writes the columns, `stride` apart, for a mesh and `ghosts` cells beyond each end. */
  write(grid: Grid, ghosts: number, values: Float64Array, start: number, stride: number): void {
    const { cells, faces } = grid;
    const { columns, area } = this.layout;
    const isSmall = cells < REMEMBERED_CELLS / 4;
    for (let i = -ghosts; i < cells + ghosts; i++) {
      let row: number[];
      if (i < 0 || i >= cells) row = this.ghost(grid, i);
      else row = isSmall ? this.of(faces[i], faces[i + 1]) : this.measure(faces[i], faces[i + 1]);
      for (let column = 0; column < columns; column++)
        values[start + column * stride + i] = row[column];
    }
    if (!area) return;
    const [before, after] = [area.points[area.points.length - 1], area.points[0]];
    for (let i = start; i <= start + cells; i++)
      values[i + area.opening * stride] = Math.min(
        values[i - 1 + before * stride],
        values[i + after * stride],
      );
  }

  private measure(left: number, right: number): number[] {
    const { layout, model, nodes } = this;
    const row = new Array<number>(layout.columns).fill(0);
    const width = right - left;
    if (model.bed && layout.bed) this.measureBed(model.bed, left, right, row);
    if (model.area && layout.area) {
      const { volume, inverseVolume, points, moments } = layout.area;
      let mean = 0;
      sumOver(model.area, left, right, (share, weight) => {
        mean += weight;
        for (let n = 0, power = weight; n < moments.length; n++)
          row[moments[n]] += power *= share - 0.5;
      });
      for (const column of moments) row[column] /= mean;
      row[volume] = mean * width;
      row[inverseVolume] = 1 / row[volume];
      this.sample(model.area, left, right, points, row);
    }
    const inset = Math.min(INSET * Math.max(-model.domain[0], model.domain[1]), width / 16);
    layout.places?.forEach((column, k) => {
      row[column] = left + inset + nodes[k] * (width - 2 * inset);
    });
    return row;
  }

  private measureBed(bed: Shape, left: number, right: number, row: number[]): void {
    if (!this.layout.bed) return;
    row[this.layout.bed.mean] = meanOver(bed, left, right);
    this.sample(bed, left, right, this.layout.bed.points, row);
  }

  private sample(shape: Shape, left: number, right: number, into: number[], row: number[]): void {
    const last = into.length - 1;
    row[into[0]] = shape.beside(left, 1);
    row[into[last]] = shape.beside(right, -1);
    for (let k = 1; k < last; k++) row[into[k]] = shape.at(left + this.nodes[k] * (right - left));
  }

  /**
   * Under the ghost that mirrors `cell`, a bed that falls toward an open end goes on falling, and any
   * other is level. So neither a lake nor a river that follows its bed has a ghost that runs dry.
   */
  private bedBeyondOpenEnd(
    column: number,
    { faces, cells }: Grid,
    end: number,
    cell: number,
  ): number {
    const depthOf = (i: number): number =>
      Math.abs((faces[i] + faces[i + 1]) / 2 - faces[end * cells]);
    const inward = range(3).map((j) => (end === 0 ? j : cells - 1 - j));
    const beds = inward.map((i) => this.of(faces[i], faces[i + 1])[column]);
    const falls = [0, 1].map(
      (j) => (beds[j + 1] - beds[j]) / (depthOf(inward[j + 1]) - depthOf(inward[j])),
    );
    return beds[0] - Math.max(0, Math.min(...falls)) * (depthOf(inward[0]) + depthOf(cell));
  }

  /** Ghosts repeat the other end, or mirror their own. Open ends then have rules of their own. */
  private ghost(grid: Grid, i: number): number[] {
    const { cells, faces } = grid;
    const { bed, area } = this.layout;
    const cell = sourceCell(grid, i);
    const own = this.of(faces[cell], faces[cell + 1]);
    if (grid.periodic) return own;

    const row = [...own];
    for (const points of [bed?.points, area?.points])
      points?.forEach((column, k) => (row[column] = own[points[points.length - 1 - k]]));
    const end = i < 0 ? 0 : 1;
    const boundary = this.model.boundaries[end];
    // Beyond an open end the averages are plain ones.
    area?.moments.forEach((column, n) => {
      const plain = n % 2 === 0 ? 0 : 0.5 ** (n + 1) / (n + 2);
      row[column] = boundary.kind === 'wall' ? (n % 2 === 0 ? -1 : 1) * own[column] : plain;
    });
    // Where the ghosts' bed is that of the last cell, a copy of its depth is a copy of its level.
    if (bed && boundary.kind === 'outflow') {
      const last = end * (cells - 1);
      row[bed.mean] = this.of(faces[last], faces[last + 1])[bed.mean];
    }
    if (bed && boundary.kind === 'open') {
      const lift = this.bedBeyondOpenEnd(bed.mean, grid, end, cell) - own[bed.mean];
      for (const column of [bed.mean, ...bed.points]) row[column] += lift;
    }
    if (boundary.kind === 'inflow' && this.model.bed) {
      const beyond = bedBeyond(
        this.model.bed,
        faces[end * cells],
        1 - 2 * end,
        boundary.formulas.variesWith('x'),
      );
      const mirror = 2 * faces[end * cells];
      this.measureBed(beyond, mirror - faces[cell + 1], mirror - faces[cell], row);
    }
    const fall = bed ? this.streamFall(end, grid, bed.mean) : 0;
    if (bed && fall !== 0) {
      const inset = (j: number, share = 0.5): number =>
        Math.abs(faces[j] + share * grid.widths[j] - faces[end * cells]);
      // So far the bed is level beyond an inflow, and mirrored beyond an outflow.
      const isMirrored = boundary.kind === 'outflow';
      row[bed.mean] -= fall * (inset(cell) + (isMirrored ? inset(end * (cells - 1)) : 0));
      bed.points.forEach((column, k) => {
        row[column] -= (isMirrored ? 2 : 1) * fall * inset(cell, 1 - this.nodes[k]);
      });
    }
    return row;
  }

  /**
   * With friction, a stream follows its slope past an end. This is the slope at which the bed then falls outward:
   * the lesser of the last two inside, and at a steady inflow no more than that state's friction slope.
   */
  private streamFall(end: number, { faces, cells }: Grid, column: number): number {
    const { manning } = this.model.equation;
    const boundary = this.model.boundaries[end];
    if (!manning) return 0;
    const inward = range(3).map((j) => (end === 0 ? j : cells - 1 - j));
    const beds = inward.map((i) => this.of(faces[i], faces[i + 1])[column]);
    const centres = inward.map((i) => (faces[i] + faces[i + 1]) / 2);
    const falls = [0, 1].map((j) => (beds[j + 1] - beds[j]) / Math.abs(centres[j + 1] - centres[j]));
    if (boundary.kind === 'outflow') return Math.max(0, Math.min(...falls));
    if (boundary.kind !== 'inflow' || !boundary.constant) return 0;
    const [h, v] = boundary.constant;
    return h > 0 ? Math.min(0, Math.max(...falls, -((manning * v) ** 2) / h ** (4 / 3))) : 0;
  }
}

const geometries = new WeakMap<Model, Geometry[]>();

/** Undefined where the widths tell all. The kernel and the adaptive mesh share one. */
export function geometryOf(model: Model, order: number): Geometry | undefined {
  if (!model.bed && !model.area && !model.equation.source) return undefined;
  const byOrder = geometries.get(model) ?? [];
  geometries.set(model, byOrder);
  return (byOrder[order] ??= new Geometry(model, order));
}
