import { rounded } from './dice.ts';

/** What may be added to a problem: a bed, an area or a source, and an equation's own boundaries. */

/** A formula between 0 and 1, without a step, at which the solution would depend on the scheme. */
function randomRelief(dice, along, { boundary }) {
  const offset = `(${along} - ${dice.between(0.3, 0.7)})`;
  const slope = boundary === 'periodic' ? `sin(pi*${offset})^2` : along;
  return dice.pick(slope, `exp(-(${offset}/0.1)^2)`, `max(0, 1 - (${offset}/0.2)^2)`);
}

/** The problem as a balance law. `decay` is the rate at which a scalar's source takes it away. */
export function withBalanceTerms(dice, law, states, problem, along) {
  const changed = (fields) => ({ ...problem, equation: { ...problem.equation, ...fields } });
  if (law.equation.type === 'shallow-water') {
    const height = rounded(Math.max(...states.map(({ h }) => h)) * dice.pick(0.1, 0.5, 1.5));
    const friction = dice.chance(0.3) && { manning: 0.03 };
    return {
      problem: changed({ bed: `${height}*${randomRelief(dice, along, problem)}`, ...friction }),
    };
  }
  if (law.equation.type === 'euler')
    return {
      problem: changed({ area: `1 + ${dice.pick(-0.5, 2)}*${randomRelief(dice, along, problem)}` }),
    };
  if (law.sound) return { problem };
  const decay = rounded(dice.pick(0.3, 2) / problem.endTime);
  return { problem: { ...problem, source: { u: `-${decay}*u` } }, decay };
}

/** A boundary of the equation's own, which prescribes a part of this state. */
export function openBoundary(dice, { type }, { h, rho, v, p }, hasVacuum) {
  if (type === 'shallow-water') return dice.pick({ level: h }, { discharge: rounded(h * v) });
  if (type !== 'euler') return 'outflow';
  return dice.chance(0.5) && !hasVacuum ? { pressure: p } : { reservoir: { p, rho } };
}
