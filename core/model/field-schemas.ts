import { z } from 'zod';
import { EDGE_NAMES } from '../bezier/edges.ts';
import { LIMITS } from '../support/limits.ts';

// Compiling validators needs `eval`, which the app's content security policy forbids.
z.config({ jitless: true });

export const idSchema = z.int().min(1);
export const nameSchema = z.string().max(LIMITS.nameLength);
export const colorSchema = z.string().regex(/^#[\da-f]{6}$/i, 'expected a colour such as "#3f7fd0"');
export const degreeSchema = z.int().min(1).max(LIMITS.degree);
export const qSchema = z.number().gt(0).max(1);
export const coordinateSchema = z.number().min(-LIMITS.coordinate).max(LIMITS.coordinate);
export const weightSchema = z
  .number()
  .positive()
  .min(1 / LIMITS.weight)
  .max(LIMITS.weight);
export const vectorSchema = z.tuple([coordinateSchema, coordinateSchema, coordinateSchema]);
const affineRowSchema = z.tuple([coordinateSchema, coordinateSchema, coordinateSchema, coordinateSchema]);
export const affineSchema = z.tuple([affineRowSchema, affineRowSchema, affineRowSchema]);
export const pointRefSchema = z.strictObject({ shape: idSchema, index: z.int().min(0) });
export const edgeRefSchema = z.strictObject({ shape: idSchema, edge: z.enum(EDGE_NAMES) });

/** Something wrong in a document, and the keys that lead to it in the file. */
export interface Flaw {
  readonly path: readonly (string | number)[];
  readonly cause: string;
}
