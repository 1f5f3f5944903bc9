import { rounded } from './dice.ts';

/**
 * The equations, written out again. Each has its `flux` of the first variable and its largest
 * `speed` for a primitive state, draws a random `state`, and names the fluxes that may be compared.
 */

/** The formula, the same in JavaScript, and the range of its data. Walls keep u within that range. */
const TYPED_FLUXES = [
  ['u*(1-u)', (u) => u * (1 - u), [0, 1]],
  ['u*(1-u)^2', (u) => u * (1 - u) ** 2, [0, 1]],
  ['u^2*(1-u)^2/(u^2+(1-u)^2)', (u) => (u * (1 - u)) ** 2 / (u * u + (1 - u) ** 2), [0, 1]],
  ['u^2/(u^2+0.5*(1-u)^2)', (u) => (u * u) / (u * u + 0.5 * (1 - u) ** 2), [0, 1], 'piles up'],
  [
    'u^2*(1-5*(1-u)^2)/(u^2+(1-u)^2)',
    (u) => (u * u * (1 - 5 * (1 - u) ** 2)) / (u * u + (1 - u) ** 2),
    [0, 1],
    'piles up',
  ],
  ['u*u^(2/3)', (u) => Math.max(u, 0) * Math.cbrt(u * u), [0, 2], 'piles up'],
  ['u^3-u', (u) => u * u * u - u, [-1, 1]],
  ['(u^2-1)*(u^2-4)/4', (u) => ((u * u - 1) * (u * u - 4)) / 4, [-2, 2]],
  ['sin(pi*u)', (u) => Math.sin(Math.PI * u), [-1, 2]],
  [
    'u < 0.5 ? u*(1-u)/4 : u^2/2 - u/2 + 3/16',
    (u) => (u < 0.5 ? (u * (1 - u)) / 4 : (u * u - u) / 2 + 3 / 16),
    [0, 1],
    'piles up',
  ],
  ['min(u, (1-u)/2)', (u) => Math.min(u, (1 - u) / 2), [0, 1]],
];

function scalarLaw(dice, equation, f, [low, high]) {
  const step = (high - low) / 200;
  const slopes = Array.from({ length: 200 }, (_, k) => {
    const u = low + k * step;
    return (f(u + step) - f(u)) / step;
  });
  const fastest = Math.max(...slopes.map(Math.abs));
  return {
    equation,
    conserved: ['u'],
    fluxes: ['llf', 'global-lf'],
    range: [low, high],
    f,
    isRising: slopes.every((slope) => slope >= 0),
    flux: ({ u }) => f(u),
    speed: () => fastest,
    state: () => ({ u: dice.chance(0.3) ? dice.pick(low, high, 0) : dice.between(low, high) }),
  };
}

function advection(dice, _, along) {
  const range = dice.pick([0, 1], [-1, 1], [290, 300], [0, 1e-6]);
  const a = dice.pick(1, -1, 0.03, -340);
  if (dice.chance(0.6))
    return scalarLaw(dice, { type: 'advection', velocity: a }, (u) => a * u, range);
  const mean = dice.pick(0, 0.5, 1.5);
  const velocity = `${a}*(${mean} + sin(2*pi*${along}))`;
  const law = scalarLaw(dice, { type: 'advection', velocity }, (u) => u, range);
  // Where the velocity vanishes, u gathers in a peak that soon no mesh resolves.
  const reach = mean < 1 ? 0.3 : undefined;
  return { ...law, velocity, reach, isRising: false, speed: () => Math.abs(a) * (mean + 1) };
}

function burgers(dice) {
  const range = dice.pick([0, 1], [-1, 1], [-3, 1], [0, 500]);
  return scalarLaw(dice, { type: 'burgers' }, (u) => (u * u) / 2, range);
}

function typed(dice, family) {
  const [flux, f, range, pilesUp] = family.pick(...TYPED_FLUXES);
  return { ...scalarLaw(dice, { type: 'scalar', flux }, f, range), pilesUp };
}

/** The states of a problem are alike, or differ up to a hundredfold; some are at rest, or empty. */
function systemLaw(dice, { sizes, sound, ...law }) {
  const spread = dice.pick(1.05, 2, 3, 10);
  const mach = dice.pick(0.05, 0.5, 1.5, 3);
  const emptiness = dice.pick(0, 0, 0, 0.3);
  const [first] = law.conserved;
  const filled = (value) =>
    Object.fromEntries(Object.entries(sizes).map(([name, size]) => [name, value(size)]));
  return {
    ...law,
    sound,
    empty: { ...filled(() => 0), v: 0 },
    flux: (state) => state[first] * state.v,
    speed: (state) => (state[first] > 0 ? Math.abs(state.v) + sound(state) : 0),
    state(mayBeEmpty = true) {
      if (mayBeEmpty && dice.chance(emptiness)) return this.empty;
      const state = filled((size) => dice.logBetween(size / spread, size * spread));
      return {
        ...state,
        v: dice.chance(0.3) ? 0 : rounded(sound(sizes) * dice.between(-mach, mach)),
      };
    },
  };
}

function euler(dice, family) {
  const gamma = family.pick(1.4, 1.4, 5 / 3, 1.1);
  return systemLaw(dice, {
    equation: { type: 'euler', gamma },
    conserved: ['rho', 'momentum', 'energy'],
    fluxes: ['hllc', family.pick('hll', 'llf')],
    sizes: dice.pick({ rho: 1, p: 1 }, { rho: 1.2, p: 1e5 }),
    sound: ({ rho, p }) => Math.sqrt((gamma * p) / rho),
  });
}

function shallowWater(dice, family) {
  return systemLaw(dice, {
    equation: { type: 'shallow-water', gravity: 9.81 },
    conserved: ['h', 'discharge'],
    fluxes: ['hll', 'llf'],
    sizes: { h: family.pick(1, 0.05) },
    sound: ({ h }) => Math.sqrt(9.81 * h),
  });
}

function isothermal(dice, family) {
  const soundSpeed = family.pick(1, 340);
  return systemLaw(dice, {
    equation: { type: 'isothermal', soundSpeed },
    conserved: ['rho', 'momentum'],
    fluxes: ['hll', 'llf'],
    sizes: { rho: 1 },
    sound: () => soundSpeed,
  });
}

/** The `family` of dice chooses what must be compiled. `along` is the formula that runs from 0 to 1 across the domain. */
export function randomLaw(family, dice, along) {
  const laws = [advection, burgers, typed, euler, euler, shallowWater, shallowWater, isothermal];
  return family.pick(...laws)(dice, family, along);
}
