// There can be millions of these numbers, so they are checked in a plain loop.
import { z } from 'zod';
import { LIMITS } from '../support/limits.ts';
import { patchIdsOf, type Bodies, type StoredBody, type StoredPath } from './bodies.ts';
import { idSchema, nameSchema, vectorSchema, type Flaw } from './field-schemas.ts';
import type { Id, Shape } from './shapes.ts';
import { geometryFault } from './validity.ts';

const numbersSchema = z
  .custom<number[]>(
    (list) =>
      Array.isArray(list) &&
      list.every((value) => typeof value === 'number' && Math.abs(value) <= LIMITS.coordinate),
    'expected a list of numbers',
  )
  .meta({ type: 'array', items: { type: 'number' } });

const positionSchema = z.int().min(0);
const pathSchema = z.strictObject({
  breaks: numbersSchema,
  pieces: z.array(z.strictObject({ points: numbersSchema, weights: numbersSchema.optional() })).min(1),
});

/** The key that bodies add to a `.patchwright` file. */
export const bodyFields = {
  bodies: z
    .array(
      z.strictObject({
        id: idSchema,
        name: nameSchema,
        vertices: z.array(vectorSchema),
        edges: z.array(
          z.strictObject({
            start: positionSchema,
            end: positionSchema,
            tolerance: z.number().min(0),
            path: pathSchema,
          }),
        ),
        faces: z
          .array(
            z.strictObject({
              u: numbersSchema,
              v: numbersSchema,
              patches: z.array(idSchema).min(1),
              label: z.string().optional(),
              loops: z
                .array(
                  z
                    .array(
                      z.strictObject({
                        edge: positionSchema.optional(),
                        reversed: z.boolean(),
                        path: pathSchema,
                      }),
                    )
                    .min(1),
                )
                .min(1),
            }),
          )
          .min(1),
        shells: z.array(z.array(positionSchema).min(1)).min(1),
      }),
    )
    .max(LIMITS.shapes)
    .default([]),
};

function rises(breaks: readonly number[]): boolean {
  return breaks.length > 1 && breaks.every((value, at) => at === 0 || value > breaks[at - 1]);
}

function pathFault({ breaks, pieces }: StoredPath): string | undefined {
  if (!rises(breaks) || breaks.length !== pieces.length + 1)
    return 'expected rising breaks, one more than the pieces';
  return pieces
    .map((piece) => geometryFault({ kind: 'curve', degree: piece.points.length / 3 - 1, ...piece }))
    .find(Boolean);
}

/** Why a body could not be worked with, as far as its structure shows. */
export function bodyFlaw(body: StoredBody, shapeWith: (id: Id) => Shape | undefined): Flaw | undefined {
  for (const [at, { start, end, path }] of body.edges.entries()) {
    const cause = Math.max(start, end) >= body.vertices.length ? 'there is no such vertex' : pathFault(path);
    if (cause) return { path: ['edges', at], cause };
  }
  for (const [at, { u, v, patches, loops }] of body.faces.entries()) {
    if (!rises(u) || !rises(v) || patches.length !== (u.length - 1) * (v.length - 1))
      return { path: ['faces', at], cause: 'expected rising "u" and "v", with a patch for each cell' };
    const stranger = patches.find((id) => shapeWith(id)?.kind !== 'tensor' || shapeWith(id)?.q);
    if (stranger !== undefined)
      return { path: ['faces', at, 'patches'], cause: `there is no ordinary tensor patch ${stranger}` };
    for (const [loop, trims] of loops.entries()) {
      for (const [trim, { edge = -1, path }] of trims.entries()) {
        const cause = edge >= body.edges.length ? 'there is no such edge' : pathFault(path);
        if (cause) return { path: ['faces', at, 'loops', loop, trim], cause };
      }
    }
  }
  const listed = body.shells.flat().sort((a, b) => a - b);
  const isComplete = listed.length === body.faces.length && listed.every((face, at) => face === at);
  return isComplete ? undefined : { path: ['shells'], cause: 'each face must be in one shell' };
}

export function findBodyFlaw({ bodies }: Bodies, shapes: ReadonlyMap<Id, Shape>): Flaw | undefined {
  const used = new Set<Id>();
  for (const [index, body] of bodies.entries()) {
    const twice = patchIdsOf(body).find((id) => used.has(id) || !used.add(id));
    const flaw =
      twice === undefined
        ? bodyFlaw(body, (id) => shapes.get(id))
        : { path: ['faces'], cause: `${twice} is listed twice` };
    if (flaw) return { ...flaw, path: ['bodies', index, ...flaw.path] };
  }
  return undefined;
}
