/** A hot gas at 20 bar, in a nozzle of two cones that is 90 mm long. */
export const conicalNozzle = (backPressure, cells, shape = {}) => ({
  units: 'SI',
  problem: {
    equation: {
      type: 'euler',
      gamma: 1.22,
      gasConstant: 360,
      radius: { x: [0, 0.04, 0.09], values: [0.03, 0.01, 0.02] },
      ...shape,
    },
    domain: [0, 0.09],
    initial: [{ p: 20e5, T: 3000, v: 0 }],
    boundary: { left: { reservoir: { p: 20e5, T: 3000 } }, right: { pressure: backPressure } },
    endTime: 0.01,
  },
  mesh: { type: 'uniform', cells },
  time: { steady: true },
});

/** Where its shock stands by the normal-shock relations, for a back pressure in bar. */
export const SHOCK_PLACES = { 10: 0.070124, 15: 0.052964 };
