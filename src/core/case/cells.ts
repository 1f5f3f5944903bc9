import { real } from '../formula/evaluate.ts';
import { cellCount } from '../mesh/spec.ts';
import type { Case } from './schema.ts';

/** How many cells a case has. Those of a layer follow from its domain. */
export function cellsOf({ mesh, problem: { domain } }: Pick<Case, 'mesh' | 'problem'>): number {
  return cellCount(mesh, [real(domain[0]), real(domain[1])]);
}
