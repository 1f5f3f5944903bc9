import { openBoundary, withBalanceTerms } from './additions.ts';
import { diceFor, rounded } from './dice.ts';
import { randomLaw } from './laws.ts';
import { randomMesh } from './meshes.ts';

/** Random problems with default settings. A seed gives the same problem everywhere. */

/** So many problems in a row share an equation, which is then compiled once. */
const FAMILY = 20;

const DOMAINS = [
  [0, 1],
  [0, 1],
  [-5, 5],
  [1000, 3000],
  [0, 0.02],
];

/** The formulas of a state that is `from` where `share` is 0, and `to` where it is 1. */
const blend = (from, to, share) =>
  Object.fromEntries(
    Object.keys(from).map((name) => [
      name,
      from[name] === to[name] ? from[name] : `${from[name]}*(1 - ${share}) + ${to[name]}*${share}`,
    ]),
  );

function randomInitial(dice, draw, [left, right], along) {
  if (dice.chance(0.3)) {
    const offset = `(${along} - ${dice.between(0.2, 0.8)})`;
    const share = dice.pick(
      `sin(${dice.whole(1, 2)}*pi*${offset})^2`,
      `exp(-(${offset}/${dice.logBetween(0.02, 0.2)})^2)`,
      `((1 + tanh(${offset}/${dice.logBetween(0.01, 0.2)}))/2)`,
      `max(0, 1 - abs(${offset})/0.15)`,
    );
    return [blend(draw(false), draw(), share)];
  }
  const jumps = dice.pick(0, 1, 1, 1, 2, 3);
  const until = (k) => left + ((right - left) * (k + dice.between(0.1, 0.9))) / jumps;
  const pieces = Array.from({ length: jumps }, (_, k) => ({ until: until(k), ...draw() }));
  pieces.splice(jumps, 0, draw(jumps > 0 && pieces.some((piece) => piece.rho || piece.h)));
  return pieces;
}

/** A share between 0 and 1 as a formula in t, and the times between which it is smooth. */
function randomSignal(dice, endTime, shortest) {
  const start = rounded(endTime * dice.between(0.05, 0.7));
  const length = rounded(endTime * dice.logBetween(shortest, 0.25));
  const share = dice.pick(
    `(${start} < t < ${start + length})`,
    `(t > ${start})`,
    `exp(-((t - ${start})/${length / 5})^2)`,
    `min(1, t/${start})`,
    `sin(${rounded(dice.between(2, 9) / endTime)}*t)^2`,
  );
  const times = [0, Math.max(0, start - length), start, start + length, endTime];
  return { share, times };
}

/** Any data between any boundaries. */
function general(dice, law, domain, along) {
  const states = [];
  const draw = (mayBeEmpty) => states[states.push(law.state(mayBeEmpty)) - 1];
  const initial = randomInitial(dice, draw, domain, along);
  const kinds = ['outflow', 'inflow', 'constant', 'varying', ...(law.pilesUp ? [] : ['wall'])];
  if (law.sound) kinds.push('open');
  const hasVacuum = states.some(({ rho }) => rho === 0);
  const ends = dice.chance(0.15)
    ? []
    : [0, 1].map(() => {
        const kind = dice.pick(...kinds);
        if (kind === 'open') return openBoundary(dice, law.equation, draw(false), hasVacuum);
        if (kind === 'constant') return [draw()];
        return kind === 'varying' ? [draw(), draw()] : kind;
      });
  const crossing = (domain[1] - domain[0]) / Math.max(...states.map(law.speed));
  const endTime = rounded(
    crossing * Math.min(dice.pick(0.15, 0.3, 0.6, 1.5), law.reach ?? Infinity),
  );
  const [left, right] = ends.map((end) => {
    if (!Array.isArray(end)) return end;
    return { inflow: end[1] ? blend(...end, randomSignal(dice, endTime, 0.1).share) : end[0] };
  });
  return { states, problem: { initial, boundary: left ? { left, right } : 'periodic', endTime } };
}

/**
 * A signal whose waves all enter on the left, and do not reach the right end. So the flux through
 * both ends is known at all times, without solving anything.
 */
function fed(dice, law, domain) {
  let states = [law.state(false), law.state(false)];
  if (law.sound) {
    const v = rounded(Math.max(...states.map(law.sound)) * dice.between(6, 8));
    states = states.map((state) => ({ ...state, v }));
    if (law.equation.type === 'shallow-water' && dice.chance(0.5)) states[0].h = 0;
  }
  const endTime = rounded((0.4 * (domain[1] - domain[0])) / Math.max(...states.map(law.speed)));
  const { share, times } = randomSignal(dice, endTime, 0.001);
  const boundary = { left: { inflow: blend(...states, share) }, right: 'outflow' };
  return { states, feedTimes: times, problem: { initial: [states[0]], boundary, endTime } };
}

export function randomProblem(seed) {
  const [dice, family] = [diceFor(seed), diceFor(`family ${Math.floor(seed / FAMILY)}`)];
  const domain = dice.pick(...DOMAINS);
  const along = `((x - ${domain[0]})/${domain[1] - domain[0]})`;
  const law = randomLaw(family, dice, along);
  const isFed = (law.sound || law.isRising) && dice.chance(0.12);
  const { problem: data, ...known } = (isFed ? fed : general)(dice, law, domain, along);
  const plain = { equation: law.equation, domain, ...data };
  const { problem, decay } =
    family.chance(0.25) && !isFed
      ? withBalanceTerms(dice, law, known.states, plain, along)
      : { problem: plain };
  const input = {
    problem,
    mesh: randomMesh(dice, domain, along),
    snapshots: dice.pick(1, 5, 50),
  };
  const adapt = { levels: dice.pick(2, 3) };
  // No mesh here resolves the shortest pulses that are fed, so nothing converges yet.
  const converging = isFed ? [] : ['solution', 'solution', 'fluxes'];
  const comparison = dice.pick('symmetry', 'adaptation', ...converging);
  // A comparison takes several runs, so only some problems get theirs.
  const effort = dice.chance(0.25) ? 'compared' : dice.chance(0.15) ? 'adapted' : 'plain';
  return { law, input, adapt, effort, comparison, decay, ...known };
}
