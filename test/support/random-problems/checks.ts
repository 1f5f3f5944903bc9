import { functionOf } from '../../../src/core/formula/evaluate.ts';
import { solveByGodunov } from './godunov.ts';
import { isOdd, mirrored } from './mirror.ts';
import { finishedRun, runsOf, totalOf } from './runs.ts';

/**
 * What must hold of any right answer. A check returns what is wrong, or `HOLDS`, or nothing if it
 * does not apply to the problem.
 */

const HOLDS = true;
const ROUNDING = 1e-11;
/** A distance of this share of the scale counts as none. */
const CLOSE = 1e-3;

const brief = (value) => value.toPrecision(3);
const endTotals = (snapshots, name) =>
  [snapshots[0], snapshots.at(-1)].map(({ volumes, fields }) => totalOf(volumes, fields[name]));
const sidesOf = ({ input }) => [input.problem.boundary.left, input.problem.boundary.right];

/**
 * A distance must vanish as the cells are split into 4, 16 and 64. It has to fall like the width to
 * the power 2/3, which an offset as large as the finer run's error prevents; or in the last split
 * like the power 0.4, since noise behind a slow shock gives about the square root.
 */
function vanishes(distanceAt) {
  const distances = [distanceAt(1)];
  for (const parts of [4, 16, 64]) {
    const [before, now] = [distances.at(-1), distanceAt(parts)];
    if (now <= CLOSE || now <= before / 4 ** (parts < 64 ? 2 / 3 : 0.4)) return HOLDS;
    distances.push(now);
  }
  return `the distances are ${distances.map(brief).join(', ')}`;
}

function boundsOf(problem) {
  const { law, states, decay } = problem;
  if (law.sound) return [0, Infinity];
  const data = states.map(({ u }) => u).concat(decay ? 0 : []);
  const [low, high] = [Math.min(...data), Math.max(...data)];
  const hasWall = sidesOf(problem).includes('wall');
  if (law.velocity || (hasWall && law.equation.type === 'advection'))
    return [low < 0 ? -Infinity : 0, high > 0 ? Infinity : 0];
  if (!hasWall) return [low, high];
  return law.equation.type === 'burgers' ? [Math.min(low, 0), Math.max(high, 0)] : law.range;
}

function bounds(problem, runs) {
  const [low, high] = boundsOf(problem);
  const slack = problem.law.sound ? 0 : ROUNDING * Math.max(...problem.law.range.map(Math.abs));
  for (const { time, fields } of runs.all().flatMap(({ snapshots }) => snapshots)) {
    for (const [name, values] of Object.entries(fields)) {
      const isBounded = ['u', 'rho', 'h', 'p'].includes(name);
      const stray = values.find(
        (u) => !Number.isFinite(u) || (isBounded && (u < low - slack || u > high + slack)),
      );
      if (stray !== undefined) return `${name} is ${stray} at t = ${time}`;
    }
  }
  return HOLDS;
}

/** Each total changes by what is said to have crossed the ends, and what its source made. Nothing crosses a closed end. */
function balance(problem, runs) {
  const { law, decay } = problem;
  const isClosed = (name) =>
    sidesOf(problem).every((side) => !side || (side === 'wall' && !isOdd(law.equation, name)));
  for (const { snapshots, inflow, added } of runs.all()) {
    for (const [k, name] of law.conserved.entries()) {
      const [before, after] = endTotals(snapshots, name);
      const made = added && (decay || k === 1) ? added[k] : 0;
      const gain = made + (isClosed(name) ? 0 : inflow[k]);
      const size = Math.abs(before) + runs.length * runs.scales[k];
      if (!(Math.abs(after - before - gain) <= ROUNDING * size))
        return `${name} went from ${before} to ${after}, for a gain of ${gain}`;
    }
  }
  return HOLDS;
}

/** The gain is the integral of the prescribed flux, within 1% of what the signal adds to it. */
function intake({ law, input, feedTimes, states }, runs) {
  if (!feedTimes) return undefined;
  const formulas = Object.entries(input.problem.boundary.left.inflow).map(([name, formula]) => [
    name,
    functionOf('t', formula),
  ]);
  let expected = 0;
  for (let k = 1; k < feedTimes.length; k++) {
    const step = (feedTimes[k] - feedTimes[k - 1]) / 200;
    for (let j = 0.5; j < 200; j++) {
      const state = formulas.map(([name, at]) => [name, at(feedTimes[k - 1] + j * step)]);
      expected += step * (law.flux(Object.fromEntries(state)) - law.flux(states[0]));
    }
  }
  for (const { snapshots } of runs.all()) {
    const [initial, final] = endTotals(snapshots, law.conserved[0]);
    const allowed = 0.01 * Math.abs(expected) + ROUNDING * Math.abs(initial);
    if (!(Math.abs(final - initial - expected) <= allowed))
      return `${final - initial} came in, and not ${expected}`;
  }
  return HOLDS;
}

/** A violent flow may amplify rounding. Then moving the faces by as little must show as much. */
function symmetry({ law, input }, runs) {
  const { base } = runs;
  const image = finishedRun(mirrored(input, base.faces));
  const columns = law.conserved.map((name) => [
    name,
    image.fields[name].toReversed().map((value) => (isOdd(law.equation, name) ? -value : value)),
  ]);
  const distance = runs.distance(base, { faces: base.faces, fields: Object.fromEntries(columns) });
  const isRounding = (k) => {
    const faces = Array.from(base.faces, (x, i) => x + 1e-14 * runs.length * Math.sin(k * i));
    const nudged = finishedRun({ ...input, mesh: { type: 'faces', faces } });
    return distance <= 30 * runs.distance(base, nudged);
  };
  return distance <= 1e-6 || [1, 2, 3, 4].some(isRounding)
    ? HOLDS
    : `the mirror image differs by ${brief(distance)}`;
}

function exact(_, runs) {
  return vanishes((parts) => runs.error(runs.refined(parts)));
}

/** Of a spike that piles up at a wall, only the total has a meaning. */
function fluxes(problem, runs) {
  const { equation, fluxes: names } = problem.law;
  const pilesUp = equation.type === 'advection' && sidesOf(problem).includes('wall');
  return vanishes((parts) => {
    const [first, second] = names.map((flux) => runs.refined(parts, flux));
    return runs.distance(first, second, pilesUp ? runs.base.faces : first.faces);
  });
}

function secondSolver(problem, runs) {
  return vanishes((parts) => {
    const other = solveByGodunov(problem, 50 * parts);
    return runs.distance(runs.refined(parts), other, runs.base.faces);
  });
}

/** An adaptive run lies no further from its finest mesh than that errs, or differs from one twice as coarse. */
function adaptation({ adapt }, runs) {
  const parts = 2 ** adapt.levels;
  const finest = runs.refined(parts);
  const gap = runs.distance(runs.adapted(adapt), finest);
  if (gap <= CLOSE) return HOLDS;
  const error = finest.errors()
    ? runs.error(finest)
    : runs.distance(runs.refined(parts / 2), finest);
  return gap <= error ? HOLDS : `it is ${brief(gap)} from a mesh that errs by ${brief(error)}`;
}

/** A problem is held against an exact solution, or else against the best stand-in for one. */
function comparisonOf({ comparison, law }, runs) {
  if (comparison !== 'solution') return { symmetry, fluxes, adaptation }[comparison];
  return runs.base.errors() ? exact : law.sound ? fluxes : secondSolver;
}

/**
 * The names of the checks that held for one problem, and the faults, among which is a run that fails
 * or is refused. The later checks look at all the runs that the comparison has made.
 */
export function examine(problem) {
  const [held, faults] = [[], []];
  try {
    const { effort, input, adapt } = problem;
    const runs = runsOf(
      effort === 'adapted' ? { ...problem, input: { ...input, adapt } } : problem,
    );
    const comparisons = effort === 'compared' ? [comparisonOf(problem, runs)] : [];
    for (const check of [...comparisons, bounds, balance, intake]) {
      const result = check(problem, runs);
      if (result === HOLDS) held.push(check.name);
      else if (result) faults.push(`${check.name}: ${result}`);
    }
  } catch (error) {
    faults.push(error.message);
  }
  return { held, faults };
}
