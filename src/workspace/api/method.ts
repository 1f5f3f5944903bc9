import { z } from 'zod';
import type { Workspace } from '../workspace.ts';

/** One thing that a window may ask of the workspace, and the schema of its one argument. */
export interface Method<Schema extends z.ZodType = z.ZodType, Result = unknown> {
  schema: Schema;
  handle(workspace: Workspace, argument: z.output<Schema>): Result;
}

export function method<Shape extends z.ZodRawShape, Result>(
  shape: Shape,
  handle: Method<z.ZodObject<Shape>, Result>['handle'],
): Method<z.ZodObject<Shape>, Result> {
  return { schema: z.strictObject(shape), handle };
}

export const runId = z.int().positive();

/** A case is checked by `parseCase`, whose errors name its fields as a case file does. */
export const uncheckedCase = z.unknown();
