import type { Arithmetic } from '../arithmetic/arithmetic.ts';
import type { ConservationLaw, State } from '../equations/common/equation.ts';
import { createStencil } from '../weno/stencil.ts';
import { faceIncrements } from '../weno/weights.ts';
import { stepsOf } from './cell-states.ts';
import type { Scheme } from './options.ts';

/**
 * The states at the left and the right face of the central cell, from the widths and averages of
 * its stencil. Characteristic variables are those of the cell's own average, so that one set of
 * weights serves both faces. `floors` are added to the smoothness indicators, field by field.
 */
export function faceStates<T>(
  ops: Arithmetic<T>,
  law: ConservationLaw<T>,
  { weights, variables }: Pick<Scheme, 'weights' | 'variables'>,
  widths: T[],
  averages: State<T>[],
  floors?: T[],
): State<T>[] {
  const { of, add } = ops;
  const stencil = createStencil(ops, 'averages', widths);
  const centre = averages[stencil.degree];
  const basis = variables === 'characteristic' ? law.characteristics(centre, of(0)) : undefined;

  const steps = stepsOf(ops, averages).map((step) => basis?.toCharacteristic(step) ?? step);
  const increments = centre.map((_, k) =>
    faceIncrements(
      ops,
      weights,
      stencil,
      steps.map((step) => step[k]),
      floors?.[k],
    ),
  );

  return [0, 1].map((side) => {
    const waves = increments.map((pair) => pair[side]);
    return (basis?.fromCharacteristic(waves) ?? waves).map((increment, k) =>
      add(centre[k], increment),
    );
  });
}
