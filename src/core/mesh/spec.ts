import { z } from 'zod';
import { LIMITS } from '../base/limits.ts';
import { grouped } from '../base/phrases.ts';
import {
  fields,
  formulaIn,
  positiveNumber,
  realNumber,
  shortList,
  wholeNumber,
} from '../validation/fields.ts';
import { checkedLayerCells, layerSchema } from './layer.ts';

export const PAPER_SEEDS: [number, number, number] = [874, 1421, 957];

const cells = wholeNumber(1, LIMITS.cells, 'cells');

export const meshSchema = z.discriminatedUnion('type', [
  fields({ type: z.literal('uniform'), cells }),
  fields({
    type: z.literal('random'),
    cells,
    xi: realNumber('zero or more', (xi) => xi >= 0).default(0.1),
    seeds: z
      .tuple([wholeNumber(1, 30268), wholeNumber(1, 30306), wholeNumber(1, 30322)])
      .default(PAPER_SEEDS),
    centered: z.boolean().default(false),
  }),
  fields({
    type: z.literal('geometric'),
    cells,
    ratio: positiveNumber(),
    focus: realNumber().optional(),
  }),
  layerSchema,
  fields({
    type: z.literal('graded'),
    cells,
    sections: shortList(
      z.tuple([positiveNumber(), positiveNumber(), positiveNumber()]),
      'sections',
    ),
  }),
  fields({
    type: z.literal('tanh'),
    cells,
    firstWidth: positiveNumber(),
    lastWidth: positiveNumber(),
  }),
  fields({
    type: z.literal('curve'),
    cells,
    points: shortList(z.tuple([realNumber(), positiveNumber()]), 'points'),
  }),
  fields({ type: z.literal('formula'), cells, width: formulaIn('x') }),
  fields({
    type: z.literal('faces'),
    faces: z
      .array(realNumber())
      .min(2)
      .max(LIMITS.cells + 1, `the limit is ${grouped(LIMITS.cells)} cells.`),
  }),
]);

export type MeshSpec = z.output<typeof meshSchema>;
export type MeshInput = z.input<typeof meshSchema>;
export type MeshOf<Type extends MeshSpec['type']> = Extract<MeshSpec, { type: Type }>;

/** The two ends of the domain. */
export type Domain = readonly [number, number];

export function cellCount(mesh: MeshSpec, domain: Domain): number {
  if (mesh.type === 'layer') return checkedLayerCells(mesh, domain);
  return mesh.type === 'faces' ? mesh.faces.length - 1 : mesh.cells;
}
