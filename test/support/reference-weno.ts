// The reconstruction written plainly, from Lagrange polynomials. It shares no code with src/.

export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const indices = (count) => Array.from({ length: count }, (_, i) => i);

// A polynomial is the list of its coefficients, lowest power first.
const plus = (p, q) => indices(Math.max(p.length, q.length)).map((n) => (p[n] ?? 0) + (q[n] ?? 0));
const scaled = (p, factor) => p.map((c) => c * factor);
const times = (p, q) => p.reduce((r, c, n) => plus(r, [...Array(n).fill(0), ...scaled(q, c)]), []);
const derivative = (p, order = 1) =>
  order === 0
    ? p
    : derivative(
        p.slice(1).map((c, n) => c * (n + 1)),
        order - 1,
      );
const valueOf = (p, x) => p.reduceRight((value, c) => value * x + c, 0);
export const meanOf = (p, a, b) =>
  sum(p.map((c, n) => (c * (b ** (n + 1) - a ** (n + 1))) / (n + 1))) / (b - a);

/** The polynomial with these averages: the derivative of the interpolant of their running integral. */
export function polynomialThrough(faces, averages) {
  const running = faces.map((_, j) =>
    sum(averages.slice(0, j).map((f, i) => f * (faces[i + 1] - faces[i]))),
  );
  const middle = running[faces.length >> 1];
  const basis = (j) =>
    faces.reduce((p, x, m) => (m === j ? p : times(p, scaled([-x, 1], 1 / (faces[j] - x)))), [1]);
  return derivative(faces.reduce((p, _, j) => plus(p, scaled(basis(j), running[j] - middle)), []));
}

/** Solves Σ γᵢ·pᵢ = p one cell at a time, from each end: cell i belongs to substencils 0…i only. */
function linearWeights(faces, r, x) {
  const weightOf = (cell, first, count) =>
    valueOf(
      polynomialThrough(
        faces.slice(first, first + count + 1),
        indices(count).map((j) => (first + j === cell ? 1 : 0)),
      ),
      x,
    );
  const sweep = (order, cellOf) => {
    const gammas = [];
    for (const [step, i] of order.entries()) {
      const known = sum(order.slice(0, step).map((j) => gammas[j] * weightOf(cellOf(i), j, r + 1)));
      gammas[i] = (weightOf(cellOf(i), 0, 2 * r + 1) - known) / weightOf(cellOf(i), i, r + 1);
    }
    return gammas;
  };
  const fromLeft = sweep(indices(r + 1), (i) => i);
  const fromRight = sweep(indices(r + 1).reverse(), (i) => i + r);
  return indices(r + 1).map((i) => (2 * i <= r ? fromLeft[i] : fromRight[i]));
}

const prepared = new Map();

/** Returns a function from the averages of a stencil to the values at its central cell's two faces. */
export function referenceWeno(weights, widths) {
  const key = `${weights} ${widths}`;
  if (!prepared.has(key)) prepared.set(key, prepare(weights, widths));
  return prepared.get(key);
}

function prepare(weights, widths) {
  const R = widths.length;
  const r = (R - 1) / 2;
  const s = Math.ceil((r + 1) / 2);
  const h = sum(widths) / R;
  const origin = sum(widths.slice(0, r)) + widths[r] / 2;
  const faces = indices(R + 1).map((j) => (sum(widths.slice(0, j)) - origin) / h);
  const centres = indices(R).map((j) => (faces[j] + faces[j + 1]) / 2);
  const [a, b] = [faces[r], faces[r + 1]];
  const isClassical = ['efficient-optimal', 'js', 'z'].includes(weights);
  const gammas = isClassical && [a, b].map((x) => linearWeights(faces, r, x));

  const units = (first, count) =>
    indices(count).map((cell) =>
      polynomialThrough(
        faces.slice(first, first + count + 1),
        indices(count).map((j) => +(j === cell)),
      ),
    );
  const [fullUnits, partUnits] = [units(0, R), indices(r + 1).map((i) => units(i, r + 1))];
  const combined = (polynomials, f) =>
    polynomials.reduce((p, unit, j) => plus(p, scaled(unit, f[j])), []);

  return (averages) => {
    const f = averages.map((value) => value - averages[r]);
    const full = combined(fullUnits, f);
    const parts = partUnits.map((polynomials, i) => combined(polynomials, f.slice(i)));
    const d = derivative(full, R - 1)[0] ** 2;
    const slopes = (i) =>
      sum(
        indices(r).map(
          (k) => ((f[i + k + 1] - f[i + k]) / (centres[i + k + 1] - centres[i + k])) ** 2,
        ),
      );
    const jiangShu = (i) =>
      sum(
        indices(r).map(
          (l) =>
            (b - a) ** (2 * l + 2) *
            meanOf(times(derivative(parts[i], l + 1), derivative(parts[i], l + 1)), a, b),
        ),
      );
    const indicators = indices(r + 1).map(weights.startsWith('efficient') ? slopes : jiangShu);
    const over = (top) => indicators.map((indicator) => top / (indicator + 1e-20 * top + 1e-300));
    const t = over(d).map((ratio) => ratio ** s);

    return [a, b].map((x, side) => {
      const p = valueOf(full, x);
      const values = parts.map((part) => valueOf(part, x));
      const mean = (alphas) => sum(alphas.map((alpha, i) => alpha * values[i])) / sum(alphas);
      if (weights === 'linear') return averages[r] + p;
      if (!isClassical) {
        const omega = 1 / (1 + sum(t));
        return averages[r] + omega * p + (1 - omega) * mean(t.map((ti) => 1 + ti));
      }
      const factors = {
        'efficient-optimal': t.map((ti) => 1 + ti),
        js: over(sum(indicators) + 1e-300).map((ratio) => ratio ** 2),
        z: over(d).map((ratio) => 1 + ratio ** 2),
      }[weights];
      return averages[r] + mean(gammas[side].map((gamma, i) => gamma * factors[i]));
    });
  };
}
