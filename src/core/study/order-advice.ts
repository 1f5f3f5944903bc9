import { InputError } from '../base/input-error.ts';
import { resolved } from '../case/parameters.ts';
import type { Case } from '../case/schema.ts';
import { DISCONTINUOUS } from '../formula/operations.ts';
import { mentions, parseFormula } from '../formula/parse.ts';
import { RUNGE_KUTTA } from '../scheme/integrators.ts';
import { seriesOf, type ErrorTable, type OrderAdvice, type Row } from './error-table.ts';
import { memberCase } from './members.ts';
import type { Study } from './spec.ts';

/** Says what keeps a study of a smooth problem from showing the order of its scheme. */

/** An observed order may fall this far short of the one that it shows. */
const SHORTFALL = 0.6;
/** The order of the continuation at an outflow, and that of a finer run. */
const HIGHEST_SHOWN = 7;
/** A large sweep is judged by its first series. */
const MOST_SERIES = 50;

interface Observation {
  source: Case;
  row: Row;
  /** In L1, of the first variable. */
  order: number;
  /** The order at which the integrator's error fell, given how the steps were refined. */
  timeOrder: number;
}

function hasSmoothData({ problem: { initial } }: Case): boolean {
  const mayJump = (formula: unknown): boolean =>
    typeof formula === 'string' && mentions(parseFormula(formula, ['x']), ...DISCONTINUOUS);
  return initial.length === 1 && !Object.values(initial[0]).some(mayJump);
}

/** The finest refinement of a series that rounding has not spoilt. */
function observe(study: Study, series: Row[]): Observation | undefined {
  const measured = series.filter(({ errors }) => errors);
  const [variable] = Object.keys(measured[0]?.errors ?? {});
  const last = measured.findLastIndex(({ atFloor }) => !atFloor?.includes(variable));
  const order = measured[last]?.orders?.[variable]?.l1;
  if (order === undefined) return undefined;
  const [coarse, row] = [measured[last - 1], measured[last]];
  const growth = (of: 'steps' | 'cells'): number => Math.log((row[of] ?? 1) / (coarse[of] ?? 1));
  try {
    const source = memberCase(study, { position: 0, values: row.values });
    const timeOrder =
      (RUNGE_KUTTA[source.time.integrator].order * growth('steps')) / growth('cells');
    // On a smooth solution, an adaptive run's error follows its tolerance and not its scheme's order.
    return hasSmoothData(resolved(source)) && !source.adapt
      ? { source, row, order, timeOrder }
      : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function causeOf({ source, row, order, timeOrder }: Observation): OrderAdvice {
  const { problem, scheme, time } = source;
  if (time.steady && (row.settled === false || order < 0.5)) {
    const message =
      'what is left of the start may hide the error of the mesh. Try a lower time.steady, and a later end time.';
    return { kind: 'steady', message };
  }
  // An order near 1 is that of a shock, whatever the steps.
  const isLikeShock = Math.abs(order - 1) < 0.5 && Math.abs(order - timeOrder) > 0.3;
  if (
    timeOrder < scheme.order - SHORTFALL &&
    order > timeOrder - SHORTFALL &&
    !isLikeShock &&
    !row.settled
  ) {
    const message = `the error of ${time.integrator} in time hides that in space. Steps that shrink faster than the cells show it.`;
    if (time.step !== 'accuracy')
      return { kind: 'time-error', message, fix: { field: 'time.step', value: 'accuracy' } };
    const cure = 'The rule “accuracy” needs cells narrower than 1; try a lower CFL number.';
    return { kind: 'time-error', message: `${message} ${cure}` };
  }
  if (scheme.order === 3 && order > 1.5) {
    const message = 'the weights of order 3 drop to about 2 at smooth extrema.';
    return { kind: 'extrema', message, fix: { field: 'scheme.order', value: 5 } };
  }
  const hasOutflow =
    problem.boundary !== 'periodic' && Object.values(problem.boundary).includes('outflow');
  if (hasOutflow && order > HIGHEST_SHOWN - SHORTFALL) {
    const message = `an outflow keeps no order above ${HIGHEST_SHOWN}; a periodic domain does.`;
    return { kind: 'outflow', message };
  }
  if (row.reference === 'finer-run' && scheme.order >= HIGHEST_SHOWN && order > 2) {
    const message =
      'the finer run may be no more accurate than these. Give the solution in problem.exact.';
    return { kind: 'finer-run', message };
  }
  const message =
    'a shock or a kink forms, the data do not match a boundary smoothly, or the meshes are still too coarse. Try an earlier end time, or more cells.';
  return { kind: 'not-smooth', message };
}

/** One piece of advice for each cause, from the first series that shows it. */
export function orderAdvice(
  study: Study,
  table: Pick<ErrorTable, 'seriesFields' | 'rows'>,
): OrderAdvice[] {
  const advice = seriesOf(table)
    .slice(0, MOST_SERIES)
    .flatMap((series) => observe(study, series) ?? [])
    .filter(({ order, source }) => order < source.scheme.order - SHORTFALL)
    .map((observation) => {
      const { order, source } = observation;
      const cause = causeOf(observation);
      const finding = `The observed order is ${order.toFixed(2)}, where the scheme has ${source.scheme.order}`;
      return { ...cause, message: `${finding}: ${cause.message}` };
    });
  return advice.filter(({ kind }, k) => advice.findIndex((other) => other.kind === kind) === k);
}
