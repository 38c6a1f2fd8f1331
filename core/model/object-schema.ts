import { z } from 'zod';
import { EDGE_NAMES } from '../bezier/edges.ts';
import { inverseOf } from '../math/affine.ts';
import { LIMITS } from '../support/limits.ts';
import { UserError } from '../support/user-error.ts';
import type { ModelDocument } from './document.ts';
import { affineSchema, coordinateSchema, idSchema, nameSchema, type Flaw } from './field-schemas.ts';
import { allInputsOf, findObject, inBuildOrder, ownerOf } from './objects.ts';
import type { Id, Shape } from './shapes.ts';
import { valueOfVariable, variableNameSchema } from './variables.ts';

const sideFields = { edge: z.enum(EDGE_NAMES).optional(), trim: z.int().min(0).optional() };
const keySchema = z.string().max(LIMITS.nameLength);

const inputSchema = z.union(
  [
    z.strictObject({ shape: idSchema, ...sideFields }),
    z.strictObject({ object: idSchema, key: keySchema.optional(), ...sideFields }),
  ],
  { error: 'expected a "shape" or an "object", by its id' },
);

/** The keys that live objects and variables add to a `.patchwright` file. */
export const objectFields = {
  objects: z
    .array(
      z.strictObject({
        id: idSchema,
        name: nameSchema,
        command: keySchema,
        arguments: z.record(z.string(), z.unknown()),
        inputs: z.record(z.string(), z.array(inputSchema)),
        placement: affineSchema.optional(),
        inputPlacement: affineSchema.optional(),
        outputs: z
          .array(z.strictObject({ key: keySchema, shape: idSchema, flipped: z.literal(true).optional() }))
          .min(1),
        failure: z.string().optional(),
        givesWay: z.literal(true).optional(),
      }),
    )
    .max(LIMITS.shapes)
    .default([]),
  variables: z
    .array(z.strictObject({ name: variableNameSchema, value: z.union([coordinateSchema, z.string()]) }))
    .max(LIMITS.variables)
    .default([]),
};

/** Arguments are not checked here: an object whose recipe is wrong still opens, and is marked at its next rebuild. */
export function findObjectFlaw(document: ModelDocument, shapes: ReadonlyMap<Id, Shape>): Flaw | undefined {
  const owned = new Set<Id>();
  for (const [index, object] of document.objects.entries()) {
    const flaw = (key: string, cause: string): Flaw => ({ path: ['objects', index, key], cause });
    for (const { shape } of object.outputs) {
      if (!shapes.has(shape)) return flaw('outputs', `there is no shape ${shape}`);
      if (owned.has(shape)) return flaw('outputs', `${shape} is listed twice`);
      owned.add(shape);
    }
    if (new Set(object.outputs.map(({ key }) => key)).size < object.outputs.length)
      return flaw('outputs', 'a key is used twice');
    for (const key of ['placement', 'inputPlacement'] as const)
      if (object[key] && !inverseOf(object[key])) return flaw(key, 'the matrix has no inverse');
    for (const input of allInputsOf(object)) {
      if ('object' in input) {
        if (!findObject(document, input.object)) return flaw('inputs', `there is no object ${input.object}`);
      } else if (!shapes.has(input.shape) || ownerOf(document, input.shape))
        return flaw('inputs', `there is no free shape ${input.shape}`);
    }
  }
  const ordered = new Set(inBuildOrder(document.objects));
  const circular = document.objects.findIndex((object) => !ordered.has(object));
  if (circular >= 0)
    return { path: ['objects', circular, 'inputs'], cause: 'these inputs lead round in a circle' };
  return findVariableFlaw(document);
}

function findVariableFlaw(document: ModelDocument): Flaw | undefined {
  for (const [index, { name }] of document.variables.entries()) {
    if (document.variables.findIndex((other) => other.name === name) < index)
      return { path: ['variables', index, 'name'], cause: `${name} is used twice` };
    try {
      valueOfVariable(document, name);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return { path: ['variables', index, 'value'], cause: error.message.replace(/\.$/, '') };
    }
  }
  return undefined;
}
