import { InputError } from '../base/input-error.ts';
import { real } from '../formula/evaluate.ts';
import type { Problem } from './schema.ts';

/** Nothing can cross an axis, and no radius leads back to a smaller one. */
export function checkSymmetry({ equation, domain, boundary }: Problem): void {
  if (!('symmetry' in equation && equation.symmetry)) return;
  if (boundary === 'periodic')
    throw new InputError('with a symmetry, the domain cannot be periodic.', 'problem.boundary');
  if (real(domain[0]) === 0 && boundary.left !== 'wall')
    throw new InputError('the axis at x = 0 must be a wall.', 'problem.boundary.left');
}
