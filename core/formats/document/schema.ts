import { z } from 'zod';
import { bodyFields } from '../../model/body-schema.ts';
import { constraintFields } from '../../model/constraints.ts';
import { colorSchema, degreeSchema, idSchema, nameSchema, qSchema } from '../../model/field-schemas.ts';
import { FINISHES } from '../../model/finishes.ts';
import { imageSchema } from '../../model/images.ts';
import { meshSchema } from '../../model/meshes.ts';
import { objectFields } from '../../model/object-schema.ts';
import { UNITS } from '../../model/units.ts';
import { LIMITS } from '../../support/limits.ts';

export const FORMAT_NAME = 'patchwright';
export const FORMAT_VERSION = 2;

const shapeFields = {
  id: idSchema,
  name: nameSchema,
  color: colorSchema.optional(),
  finish: z.enum(FINISHES).optional(),
  group: idSchema.optional(),
  hidden: z.boolean().optional(),
  usedUp: z.boolean().optional(),
  locked: z.boolean().optional(),
  thickness: z.number().optional(),
  untrimmed: z.boolean().optional(),
  // There can be millions of points, so the reader checks them in a plain loop.
  points: z.custom<unknown[]>(Array.isArray, 'expected a list of points'),
};

const curveSchema = z.strictObject({
  ...shapeFields,
  kind: z.literal('curve'),
  degree: degreeSchema,
  q: qSchema.optional(),
});

const patchSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    ...shapeFields,
    kind: z.literal('tensor'),
    degree: z.tuple([degreeSchema, degreeSchema]),
    q: z.tuple([qSchema, qSchema]).optional(),
  }),
  z.strictObject({ ...shapeFields, kind: z.literal('triangle'), degree: degreeSchema }),
]);

export const fileSchema = z.strictObject({
  format: z.literal(FORMAT_NAME),
  version: z.literal(FORMAT_VERSION),
  unit: z.enum(UNITS),
  tolerance: z.number().positive().optional(),
  nextId: idSchema,
  groups: z.array(z.strictObject({ id: idSchema, name: nameSchema })).default([]),
  patches: z.array(patchSchema).max(LIMITS.shapes).default([]),
  curves: z.array(curveSchema).max(LIMITS.shapes).default([]),
  images: z.array(imageSchema).max(LIMITS.images).default([]),
  meshes: z.array(meshSchema).default([]),
  ...constraintFields,
  ...objectFields,
  ...bodyFields,
});

export type StoredShape = z.infer<typeof patchSchema> | z.infer<typeof curveSchema>;
