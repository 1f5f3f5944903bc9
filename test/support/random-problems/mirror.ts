/** The same problem with x turned into −x. */

const reflected = (value) => (typeof value === 'string' ? value.replace(/\bx\b/g, '(-x)') : value);
const negated = (value) => (typeof value === 'string' ? `-(${value})` : -value);

/** Whether a variable changes its sign in the mirror. */
export const isOdd = ({ type }, name) =>
  ['v', 'momentum', 'discharge'].includes(name) || type === 'burgers';

function mirroredEquation(equation) {
  const { velocity, flux } = equation;
  return {
    ...Object.fromEntries(Object.entries(equation).map(([key, value]) => [key, reflected(value)])),
    ...(velocity && { velocity: negated(reflected(velocity)) }),
    ...(flux && { flux: negated(flux) }),
  };
}

export function mirrored({ problem, ...input }, faces) {
  const { equation, domain, initial, boundary } = problem;
  const state = (values) =>
    Object.fromEntries(
      Object.entries(values)
        .filter(([name]) => name !== 'until')
        .map(([name, value]) => [name, reflected(isOdd(equation, name) ? negated(value) : value)]),
    );
  const side = (end) => {
    if (end.inflow) return { inflow: state(end.inflow) };
    return end.discharge ? state(end) : end;
  };
  const pieces = initial.map((piece, k) => ({
    ...state(piece),
    ...(k > 0 && { until: -initial[k - 1].until }),
  }));
  return {
    ...input,
    mesh: { type: 'faces', faces: Array.from(faces, negated).reverse() },
    problem: {
      ...problem,
      equation: mirroredEquation(equation),
      domain: domain.map(negated).reverse(),
      initial: pieces.reverse(),
      boundary: boundary.left
        ? { left: side(boundary.right), right: side(boundary.left) }
        : boundary,
    },
  };
}
