import { z } from 'zod';
import { InputError } from '../base/input-error.ts';
import { LIMITS } from '../base/limits.ts';
import { fields, formulaIn, wholeNumber } from '../validation/fields.ts';
import { validate } from '../validation/validate.ts';

const experimentSchema = fields({
  kind: z.enum(['points', 'averages']),
  formula: formulaIn('x'),
  positions: z.array(z.number()),
  target: z.number(),
  origin: z.number().default(0),
  h: z.number().positive('must be positive.').default(0.2),
  levels: wholeNumber(2, 30, 'levels').default(20),
  digits: wholeNumber(16, LIMITS.digits, 'digits').default(100),
});

/**
 * One stencil on a function. Its nodes or faces, and its target, lie at x = origin + c·h for the
 * given c. A convergence table halves h from each level to the next.
 */
export type Experiment = z.output<typeof experimentSchema>;
export type ExperimentInput = z.input<typeof experimentSchema>;

export function valueCount({ kind, positions }: Pick<Experiment, 'kind' | 'positions'>): number {
  return kind === 'points' ? positions.length : positions.length - 1;
}

export function parseExperiment(input: unknown): Experiment {
  const experiment = validate(experimentSchema, input);
  const { positions, target } = experiment;
  if (valueCount(experiment) < 3)
    throw new InputError('a stencil needs at least 3 values.', 'positions');
  if (valueCount(experiment) > LIMITS.stencilPoints)
    throw new InputError(`the limit is ${LIMITS.stencilPoints} values.`, 'positions');
  if (positions.some((c, j) => c <= positions[j - 1]))
    throw new InputError('must increase.', 'positions');
  if (target < positions[0] || target > positions[positions.length - 1])
    throw new InputError('must lie within the stencil.', 'target');
  return experiment;
}
