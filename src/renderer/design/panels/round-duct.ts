import type { ShapeSpec } from '../../../core/equations/common/shape-spec.ts';

/** A duct keeps its cross-sections when it is given the other way; a table does so at its points. */

const DIGITS = 6;

function converted(
  spec: ShapeSpec,
  ofNumber: (value: number) => number,
  ofFormula: (formula: string) => string,
): ShapeSpec {
  const rounded = (value: number): number =>
    Number(ofNumber(Math.max(value, 0)).toPrecision(DIGITS));
  if (typeof spec === 'object') return { x: spec.x, values: spec.values.map(rounded) };
  return typeof spec === 'number' ? rounded(spec) : ofFormula(spec);
}

export function radiusFor(area: ShapeSpec | undefined): ShapeSpec {
  if (area === undefined) return 1;
  return converted(
    area,
    (value) => Math.sqrt(value / Math.PI),
    (formula) => `sqrt((${formula})/pi)`,
  );
}

export function areaFor(radius: ShapeSpec | undefined): ShapeSpec | undefined {
  if (radius === undefined) return undefined;
  return converted(
    radius,
    (value) => Math.PI * value ** 2,
    (formula) => `pi*(${formula})^2`,
  );
}
