import { z } from 'zod';
import { fileMeshSchema, meshSchema } from '../mesh/spec.ts';
import { PRESET_NAMES } from './presets.ts';
import { caseSchema, problemSchema } from './schema.ts';

/** The form of a case file, for editors. What its formulas mean is only checked when it is run. */
export function caseJsonSchema(): object {
  const asWritten = caseSchema.extend({
    problem: z.union([z.enum(PRESET_NAMES), problemSchema]),
    mesh: z.discriminatedUnion('type', [...meshSchema.options, fileMeshSchema]),
  });
  return {
    title: 'Shockgrid case',
    ...z.toJSONSchema(asWritten, { io: 'input', target: 'draft-7' }),
  };
}
