/** Steady flows, each as a function of a spelling like those of `spelled-problems.ts`. */

const GAS_CONSTANT = 287;

/** `more` gets the distance from the inlet as a share of the length, and gives the equation and the states. */
function flow({ sign, origin, length, speed }, more) {
  const { equation, initial, inlet, outlet } = more(
    `(${sign > 0 ? 0 : 1} + ${sign}*(x/${length} - ${origin}))`,
  );
  const [left, right] = sign > 0 ? [inlet, outlet] : [outlet, inlet];
  return {
    equation,
    domain: [length * origin, length * (origin + 1)],
    initial: [initial],
    boundary: { left, right },
    endTime: (400 * length) / speed,
  };
}

const duct = (ends) => (spelling) => {
  const { sign, speed, mass, otherFields } = spelling;
  const pressure = (p) => p * mass * speed ** 2;
  const still = (rho, p) => ({
    p: pressure(p),
    ...(otherFields ? { T: pressure(p) / (GAS_CONSTANT * rho * mass) } : { rho: rho * mass }),
  });
  const gas = (rho, v, p) => ({ ...still(rho, p), v: sign * speed * v });
  return flow(spelling, (share) => ({
    equation: {
      type: 'euler',
      gamma: 1.3,
      area: `1 + 2*(${share} - 0.45)^2`,
      ...(otherFields && { gasConstant: GAS_CONSTANT }),
    },
    ...ends({ pressure, still, gas }),
  }));
};

const channel = (ends) => (spelling) => {
  const { sign, speed, mass, otherFields } = spelling;
  const level = (height) => mass * (height + (otherFields ? -40 : 0));
  const discharge = (q) => sign * speed * mass * q;
  return flow(spelling, (share) => ({
    equation: {
      type: 'shallow-water',
      gravity: speed ** 2 / mass,
      bed: `${level(0)} + ${mass}*(0.2*sin(pi*${share})^4 - 0.05*${share})`,
    },
    ...ends({ level, discharge }),
  }));
};

export const STEADY_FLOWS = {
  'a subsonic nozzle between reservoirs': duct(({ still, gas }) => ({
    initial: gas(2, 0, 0.95),
    inlet: { reservoir: still(2, 1) },
    outlet: { reservoir: still(1.5, 0.95) },
  })),
  'a nozzle with a shock': duct(({ pressure, still, gas }) => ({
    initial: gas(2, 0, 0.8),
    inlet: { reservoir: still(2, 1) },
    outlet: { pressure: pressure(0.8) },
  })),
  'a supersonic duct': duct(({ gas }) => ({
    initial: gas(2, 3, 1),
    inlet: { inflow: gas(2, 3, 1) },
    outlet: 'outflow',
  })),
  'a calm river': channel(({ level, discharge }) => ({
    initial: { level: level(1), v: 0 },
    inlet: { discharge: discharge(0.4) },
    outlet: { level: level(1) },
  })),
  'a weir below a lake': channel(({ level }) => ({
    initial: { level: level(1), v: 0 },
    inlet: { level: level(1) },
    outlet: { level: level(-1) },
  })),
  'a torrent': channel(({ level, discharge }) => ({
    initial: { level: level(0.5), discharge: discharge(1.2) },
    inlet: { inflow: { level: level(0.5), discharge: discharge(1.2) } },
    outlet: 'outflow',
  })),
};
