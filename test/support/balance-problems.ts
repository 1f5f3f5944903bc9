import { finished } from './runs.ts';

/** Smooth solutions of balance laws, each worked out from its equations. */

function posed(equation, exact, rest = {}) {
  const start = Object.entries(exact).map(([name, formula]) => [
    name,
    String(formula).replaceAll(/\bt\b/g, '0'),
  ]);
  const initial = [Object.fromEntries(start)];
  return { equation, domain: [0, 1], initial, boundary: 'periodic', endTime: 0.2, exact, ...rest };
}

const DEPTH = '(1 + 0.2*sin(2*pi*x))';
const SPEED = '(0.5 + 0.15*sin(2*pi*x))';
const FAST = '(1.8 + 0.2*sin(3*x))';
const WAVE = '(2 + sin(2*pi*(x - t)))';
const SLOPE = '2*pi*cos(2*pi*(x - t))';

/** Isentropic flow from a reservoir with ρ = p = 1, in the duct that carries a unit of mass at this speed. */
function duct(v, rest = () => ({})) {
  const rho = `(1 - ${v}^2/7)^2.5`;
  const exact = { rho, v, p: `(1 - ${v}^2/7)^3.5` };
  return posed({ type: 'euler', area: `1/(${rho}*${v})` }, exact, rest(exact));
}

const EXPANSION = { rho: '(2 + cos(5*x/(1 + t)))/(1 + t)^3', v: 'x/(1 + t)', p: '0.1/(1 + t)^4.2' };

export const BALANCE_PROBLEMS = {
  // Bernoulli's law, solved for the bed.
  'a river over a bed': posed(
    { type: 'shallow-water', gravity: 10, bed: `-${DEPTH} - 1/(20*${DEPTH}^2)` },
    { h: DEPTH, discharge: 1 },
  ),
  'a duct': duct(SPEED),
  'a supersonic duct with open ends': duct(FAST, (inflow) => ({
    boundary: { left: { inflow }, right: 'outflow' },
    endTime: 1,
  })),
  'a sphere that expands from its centre': posed(
    { type: 'euler', symmetry: 'spherical' },
    EXPANSION,
    {
      boundary: { left: 'wall', right: { inflow: EXPANSION } },
    },
  ),
  'Burgers’ equation with a source': posed(
    { type: 'burgers' },
    { u: WAVE },
    {
      source: { u: `(${WAVE} - 1)*${SLOPE} + 5*(${WAVE}^2 - u^2)` },
    },
  ),
  'decay behind a constant inflow': posed(
    { type: 'burgers' },
    { u: 'exp(-x)' },
    {
      source: { u: '-u^2' },
      boundary: { left: { inflow: { u: 1 } }, right: 'outflow' },
      endTime: 1,
    },
  ),
  'a gas under gravity': posed(
    { type: 'euler' },
    { rho: '2 + sin(2*pi*(x - t + t^2))', v: '1 - 2*t', p: 1 },
    {
      source: { momentum: '-2*rho', energy: '-2*rho*v' },
    },
  ),
  // With v = 1, the source balances the pressure, the bed and the friction.
  'a wave over a rough bed': posed(
    { type: 'shallow-water', gravity: 1, bed: '0.1*sin(2*pi*x)', manning: 0.5 },
    { h: WAVE, v: 1 },
    { source: { discharge: `${WAVE}*(${SLOPE} + 0.2*pi*cos(2*pi*x)) + 0.25/${WAVE}^(1/3)` } },
  ),
  // With w = a(x)·u, this is w_t + a·w_x = 0, for which w = 1 is steady.
  'a flux that varies with x': posed(
    { type: 'scalar', flux: `(${DEPTH}*u)^2/2` },
    { u: `1/${DEPTH}` },
  ),
};

/** The order of the first variable's L1 error between two random meshes. */
export function orderOf(problem, order, [coarse, fine]) {
  const errorOn = (cells) => {
    const { errors } = finished({
      problem,
      mesh: { type: 'random', cells },
      scheme: { order },
      // Short enough for the error in time to stay below that in space.
      time: { integrator: 'rk4', cfl: order > 5 ? 0.05 : 0.5 },
      snapshots: 1,
    });
    return Object.values(errors)[0].l1;
  };
  return Math.log(errorOn(coarse) / errorOn(fine)) / Math.log(fine / coarse);
}
