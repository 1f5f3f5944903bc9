import { z } from 'zod';
import { LIMITS } from '../../base/limits.ts';
import { fields } from '../../validation/fields.ts';

/** What these may name depends on the system, so `formulas.ts` checks them. */
const formula = z.union([z.number(), z.string()]);

export const systemSchema = fields({
  type: z.literal('system'),
  variables: z
    .array(z.string())
    .min(1)
    .max(LIMITS.variables, `the limit is ${LIMITS.variables} variables.`),
  define: z.record(z.string(), formula.optional()).optional(),
  flux: z.record(z.string(), formula.optional()),
  speed: formula.optional(),
  positive: z.array(z.string()).optional(),
  wallSigns: z.record(z.string(), z.literal([1, -1]).optional()).optional(),
});

export type SystemSpec = z.output<typeof systemSchema>;

export function definedNames({ define = {} }: SystemSpec): string[] {
  return Object.keys(define).filter((name) => define[name] !== undefined);
}
