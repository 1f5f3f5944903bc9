import { z } from 'zod';
import { LIMITS } from '../base/limits.ts';
import { meshSchema, type MeshInput, type MeshSpec } from '../mesh/spec.ts';
import {
  fields,
  formulaIn,
  positiveNumber,
  realNumber,
  shortList,
  wholeNumber,
} from '../validation/fields.ts';
import { WEIGHTS } from '../weno/weights.ts';

export const ORDERS = [3, 5, 7, 9, 11] as const;
export const FLUXES = ['upwind', 'llf', 'global-lf', 'hll', 'hllc'] as const;
export const VARIABLE_KINDS = ['conserved', 'characteristic'] as const;
export const INTEGRATORS = ['rk2', 'rk3', 'rk4'] as const;
export const STEP_RULES = ['local', 'global', 'accuracy'] as const;
export const SIDES = ['left', 'right'] as const;

const equation = z.discriminatedUnion('type', [
  fields({ type: z.literal('advection'), velocity: formulaIn('x').default(1) }),
  fields({ type: z.literal('burgers') }),
  fields({ type: z.literal('scalar'), flux: formulaIn('u') }),
  fields({
    type: z.literal('euler'),
    gamma: realNumber('above 1', (gamma) => gamma > 1).default(1.4),
  }),
  fields({ type: z.literal('shallow-water'), gravity: positiveNumber().default(9.81) }),
]);

/** Which of these an equation needs is checked once its type is known. */
const stateInX = formulaIn('x').optional();
const stateInXT = formulaIn('x', 't').optional();
const column = z.array(z.number()).optional();

/** Values at the points `x`, or averages between `faces`. */
const table = fields({
  name: z.string().max(500).optional(),
  x: column,
  faces: column,
  u: column,
  rho: column,
  momentum: column,
  energy: column,
  h: column,
  discharge: column,
  v: column,
  p: column,
  weno: z.boolean().optional(),
});

export const pieceSchema = fields({
  until: realNumber().optional(),
  table: table.optional(),
  u: stateInX,
  rho: stateInX,
  v: stateInX,
  p: stateInX,
  h: stateInX,
});
const evolvingState = fields({
  u: stateInXT,
  rho: stateInXT,
  v: stateInXT,
  p: stateInXT,
  h: stateInXT,
});

const side = z.union([z.enum(['outflow', 'wall', 'inflow']), fields({ inflow: evolvingState })]);

export const problemSchema = fields({
  equation,
  domain: z.tuple([realNumber(), realNumber()]),
  initial: shortList(pieceSchema, 'pieces'),
  boundary: z.union([z.literal('periodic'), fields({ left: side, right: side })]),
  endTime: positiveNumber(),
  exact: evolvingState.optional(),
});

const scheme = fields({
  weights: z.enum(WEIGHTS).default('efficient'),
  order: z.literal(ORDERS).default(5),
  flux: z.enum(FLUXES).optional(),
  variables: z.enum(VARIABLE_KINDS).default('characteristic'),
  positivity: z.boolean().default(true),
});

const time = fields({
  integrator: z.enum(INTEGRATORS).default('rk3'),
  step: z.union([z.enum(STEP_RULES), positiveNumber()]).default('local'),
  cfl: positiveNumber().default(0.5),
});

/** A case once a preset's name has been replaced by its problem. */
export const caseSchema = fields({
  $schema: z.string().optional(),
  name: z.string().max(500).optional(),
  problem: problemSchema,
  mesh: meshSchema,
  scheme: scheme.prefault({}),
  time: time.prefault({}),
  snapshots: wholeNumber(1, LIMITS.snapshots, 'snapshots').default(50),
});

export type Problem = z.output<typeof problemSchema>;
export type EquationSpec = Problem['equation'];
export type PieceSpec = z.output<typeof pieceSchema>;
export type TableSpec = z.output<typeof table>;
export type StateSpec = z.output<typeof evolvingState>;
export type SideSpec = z.output<typeof side>;
export type Side = (typeof SIDES)[number];
export type Flux = (typeof FLUXES)[number];
export type Scheme = Required<z.output<typeof scheme>>;
export type TimeSettings = z.output<typeof time>;

/** A checked case with every default filled in. Formulas stay as the user typed them. */
export interface Case {
  name: string;
  problem: Problem;
  mesh: MeshSpec;
  scheme: Scheme;
  time: TimeSettings;
  /** How many states are kept after the initial one, evenly spaced in time. */
  snapshots: number;
}

/** A case as a user writes it. */
export interface CaseInput extends Omit<z.input<typeof caseSchema>, 'problem' | 'mesh'> {
  problem: z.input<typeof problemSchema> | string;
  mesh: MeshInput;
}
