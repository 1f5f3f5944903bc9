import fc from 'fast-check';

/**
 * Random problems that have an exact solution or just miss one. Each is drawn on [0, 1] with values
 * near 1, and then written in other units, from the other side, and with other fields.
 */

const between = (min, max) =>
  fc.noBias(fc.integer({ min: min * 100, max: max * 100 })).map((n) => n / 100);
const oneOf = (...values) => fc.noBias(fc.constantFrom(...values));

const state = fc.record({
  mass: between(0.2, 2),
  speed: fc.oneof(fc.constant(0), between(-0.7, 0.7), between(-2.5, 2.5)),
  pressure: between(0.2, 2),
});
const side = fc.record({
  kind: oneOf('outflow', 'outflow', 'wall', 'held', 'inflow', 'open', 'other open'),
  state,
  varies: oneOf(false, false, false, true),
});

export const sketches = fc.record({
  type: oneOf('euler', 'euler', 'shallow-water', 'isothermal', 'advection', 'burgers', 'scalar'),
  states: fc.noBias(fc.array(state, { minLength: 1, maxLength: 3 })),
  shape: oneOf('steps', 'steps', 'steps', 'wave', 'empty'),
  periodic: oneOf(false, false, false, true),
  sides: fc.tuple(side, side),
  endTime: oneOf(0.05, 0.1, 0.2, 0.4, 0.8),
  variant: oneOf(0, 1, 2),
  /** A term that few exact solutions survive. */
  extra: oneOf(...Array(12).fill('none'), 'source', 'diffusion', 'friction', 'uneven', 'radial'),
});

export const PLAIN = { sign: 1, origin: 0, length: 1, speed: 1, mass: 1, otherFields: false };

export const spellings = fc.record({
  sign: oneOf(1, -1),
  origin: oneOf(0, -3, 1000),
  length: oneOf(1, 1e-3, 5e3),
  speed: oneOf(1, 340, 0.01),
  mass: oneOf(1, 1e-4, 1e3),
  otherFields: fc.boolean(),
});

const GAS_CONSTANT = 287;

/** The problem of a sketch. With `otherFields` it uses parameters, T, a level over a flat bed, and so on. */
export function spelled(sketch, { sign, origin, length, speed, mass, otherFields }) {
  const { type, states, shape, variant, extra } = sketch;
  const place = (share) => length * (origin + (sign > 0 ? share : 1 - share));
  const share = `(${sign > 0 ? 0 : 1} + ${sign}*(x/${length} - ${origin}))`;
  const [time, velocity] = [length / speed, sign * speed];
  const datum = otherFields || extra === 'uneven' ? -3 * mass : 0;
  const number = (value) => (otherFields ? `one*(${value})` : value);

  function stateOf(given, factor = 1) {
    const [first, v] = [`${mass * given.mass}*${factor}`, velocity * given.speed];
    const p = mass * speed ** 2 * given.pressure;
    if (type === 'euler')
      return otherFields && p > 0
        ? { T: `${p / GAS_CONSTANT}/(${first})`, v, p: number(p) }
        : { rho: first, v, p };
    if (type === 'shallow-water')
      return otherFields && extra !== 'uneven'
        ? { level: `${datum} + ${first}`, discharge: number(`${v}*${first}`) }
        : { h: first, v };
    if (type === 'isothermal') return { rho: first, v: number(v) };
    if (type === 'burgers') return { u: number(`${v} + ${velocity}*(${factor} - 1)`) };
    return { u: number(`${first}/3`) };
  }

  function sideOf({ kind, state: given, varies }) {
    const factor = varies ? `(1 + 0.3*sin(9*t/${time}))` : 1;
    const p = `${mass * speed ** 2 * given.pressure}*${factor}`;
    if (kind === 'outflow' || kind === 'wall') return kind;
    if (kind === 'held') return 'inflow';
    if (kind !== 'inflow' && type === 'shallow-water')
      return kind === 'open'
        ? { level: `${datum} + ${mass * given.mass}*${factor}` }
        : { discharge: `${mass * velocity * given.speed}*${factor}` };
    if (kind === 'inflow' || type !== 'euler' || shape === 'empty')
      return { inflow: stateOf(given, factor) };
    if (kind === 'open') return { pressure: p };
    const rho = mass * given.mass;
    return { reservoir: otherFields ? { p, T: `${p}/${GAS_CONSTANT * rho}` } : { p, rho } };
  }

  const bump = `0.3*sin(pi*${share})^2`;
  const diffusion = extra === 'diffusion' ? 0.002 * length * speed : undefined;
  const u = `(u/${mass})`;
  const equation = {
    euler: {
      gamma: number([1.4, 5 / 3, 1.2][variant]),
      ...(otherFields && { gasConstant: GAS_CONSTANT }),
      ...(diffusion && { viscosity: mass * diffusion }),
      ...(extra === 'uneven' && { area: `1 + ${bump}` }),
      ...(extra === 'radial' && origin > 0 && !sketch.periodic && { symmetry: 'cylindrical' }),
      ...(extra === 'none' && otherFields && { area: 2 }),
    },
    'shallow-water': {
      gravity: number(speed ** 2 / mass),
      ...(datum && { bed: extra === 'uneven' ? `${datum} + ${mass}*${bump}` : datum }),
      ...(extra === 'friction' && { manning: mass ** (7 / 6) / speed / Math.sqrt(length) }),
    },
    isothermal: { soundSpeed: number(speed) },
    advection: {
      velocity: number(`${velocity}*${[1, `sin(2*pi*${share})`, `(${share} - 0.4)`][variant]}`),
      diffusion,
    },
    burgers: { diffusion },
    scalar: {
      flux: `${mass * velocity}*${extra === 'uneven' ? `(1 + ${bump})` : 1}*${
        [`${u}*(1 - ${u})`, `${u}^2/(${u}^2 + (1 - ${u})^2/2)`, `${u}*(1 - ${u})^2`][variant]
      }`,
      diffusion,
    },
  }[type];

  const given = shape === 'empty' ? [...states, { mass: 0, speed: 0, pressure: 0 }] : states;
  const pieces =
    shape === 'wave'
      ? [stateOf(given[0], `(1 + 0.4*sin(2*pi*${share}))`)]
      : given.map((one) => stateOf(one));
  const along = (list) => (sign > 0 ? list : list.toReversed());
  const joints = along(pieces.slice(1).map((_, k) => place((k + 0.93) / pieces.length)));
  const [left, right] = along(sketch.sides).map(sideOf);
  const first = { euler: 'rho', isothermal: 'rho', 'shallow-water': 'h' }[type] ?? 'u';
  return {
    ...(otherFields && { parameters: { one: 1 } }),
    equation: { type, ...equation },
    domain: along([place(0), place(1)]),
    ...(extra === 'source' && { source: { [first]: `${first}/${time}` } }),
    initial: along(pieces).map((piece, k) => ({ ...piece, until: joints[k] })),
    boundary: sketch.periodic ? 'periodic' : { left, right },
    endTime: sketch.endTime * time,
  };
}
