import { z } from 'zod';
import { edgesOf } from '../bezier/edges.ts';
import { pointCount } from '../bezier/net.ts';
import {
  CONTINUITY_PATTERN,
  isGeometric,
  orderOf,
  type Continuity,
  type Coupling,
  type Span,
} from './continuity.ts';
import { coordinateSchema, edgeRefSchema, idSchema, pointRefSchema, type Flaw } from './field-schemas.ts';
import { sameEdge, type EdgeRef, type PointRef } from './references.ts';
import type { Id, Shape } from './shapes.ts';

export interface JoinedEdge extends EdgeRef {
  /** The part of the edge that is joined, where it is not the whole. */
  readonly span?: Span;
}

export interface Join extends Coupling {
  readonly a: JoinedEdge;
  readonly b: JoinedEdge;
  /** Whether the two edges run against each other. */
  readonly reversed: boolean;
}

/** A join's id is made of its two edges, as in `4.u1-7.u0`, so it lasts as long as they do. */
export function joinId({ a, b }: Pick<Join, 'a' | 'b'>): string {
  return `${a.shape}.${a.edge}-${b.shape}.${b.edge}`;
}

export const AXIS_NAMES = ['x', 'y', 'z'] as const;
export type AxisName = (typeof AXIS_NAMES)[number];

/** Two shapes, or one and itself, that are images of each other in the plane where `axis` is `offset`. */
export interface Mirror {
  readonly a: Id;
  readonly b: Id;
  readonly axis: AxisName;
  readonly offset: number;
}

/** The equations that every edit keeps. */
export interface Constraints {
  readonly joins: readonly Join[];
  /** Collapsed edges, which stay one point. */
  readonly poles: readonly EdgeRef[];
  readonly pins: readonly PointRef[];
  readonly mirrors: readonly Mirror[];
}

export const NO_CONSTRAINTS: Constraints = { joins: [], poles: [], pins: [], mirrors: [] };

export const continuitySchema: z.ZodType<Continuity> = z
  .string()
  .regex(CONTINUITY_PATTERN, 'expected C0, C1, … C31, G1 or G2') as z.ZodType<Continuity>;

const MOST_TRANSITION_COEFFICIENTS = 65;
const polynomialSchema = z.array(coordinateSchema).min(1).max(MOST_TRANSITION_COEFFICIENTS);
const fractionSchema = z.number().min(0).max(1);
const joinedEdgeSchema = edgeRefSchema.extend({
  span: z
    .tuple([fractionSchema, fractionSchema])
    .refine(([from, to]) => from < to, 'expected two rising numbers')
    .optional(),
});

const joinSchema = z.strictObject({
  a: joinedEdgeSchema,
  b: joinedEdgeSchema,
  continuity: continuitySchema,
  reversed: z.boolean(),
  ratio: coordinateSchema.positive().optional(),
  shear: coordinateSchema.optional(),
  transition: z
    .array(z.strictObject({ scale: polynomialSchema, across: polynomialSchema, along: polynomialSchema }))
    .optional(),
  slack: fractionSchema.optional(),
});

/** The keys that constraints add to a `.patchwright` file. */
export const constraintFields = {
  joins: z.array(joinSchema).default([]),
  poles: z.array(edgeRefSchema).default([]),
  pins: z.array(pointRefSchema).default([]),
  mirrors: z
    .array(z.strictObject({ a: idSchema, b: idSchema, axis: z.enum(AXIS_NAMES), offset: coordinateSchema }))
    .default([]),
};

export function findConstraintFlaw(
  { joins, poles, pins, mirrors }: Constraints,
  shapes: ReadonlyMap<Id, Shape>,
): Flaw | undefined {
  const isCurve = (id: Id): boolean => shapes.get(id)?.kind === 'curve';
  const lacks = ({ shape: id, edge }: EdgeRef): boolean => {
    const shape = shapes.get(id);
    return !shape || !edgesOf(shape).includes(edge);
  };
  for (const [index, join] of joins.entries()) {
    const flaw = (key: string, cause: string): Flaw => ({ path: ['joins', index, key], cause });
    const { a, b, continuity, transition } = join;
    if (lacks(a) || lacks(b)) return flaw(lacks(a) ? 'a' : 'b', 'there is no such edge');
    if (sameEdge(a, b) && !a.span) return flaw('b', 'an edge cannot be joined to itself');
    if (isCurve(a.shape) !== isCurve(b.shape)) return flaw('b', 'a curve cannot be joined to a patch');
    if (transition && (!isGeometric(continuity) || transition.length !== orderOf(continuity)))
      return flaw('transition', 'G1 takes one term, G2 two, and the other orders none');
  }
  const pole = poles.findIndex(lacks);
  if (pole >= 0) return { path: ['poles', pole], cause: 'there is no such edge' };
  for (const [index, pin] of pins.entries()) {
    const shape = shapes.get(pin.shape);
    if (!shape || pin.index >= pointCount(shape))
      return { path: ['pins', index], cause: 'there is no such point' };
  }
  for (const [index, mirror] of mirrors.entries()) {
    const [a, b] = [shapes.get(mirror.a), shapes.get(mirror.b)];
    if (!a || !b) return { path: ['mirrors', index], cause: 'there is no such shape' };
    if (a.kind !== b.kind || pointCount(a) !== pointCount(b))
      return { path: ['mirrors', index], cause: 'the two shapes differ in kind or degree' };
  }
  return undefined;
}

/** The constraints that involve only shapes which `keeps` accepts. */
export function constraintsAmong(
  { joins, poles, pins, mirrors }: Constraints,
  keeps: (id: Id) => boolean,
): Constraints {
  return {
    joins: joins.filter(({ a, b }) => keeps(a.shape) && keeps(b.shape)),
    poles: poles.filter(({ shape }) => keeps(shape)),
    pins: pins.filter(({ shape }) => keeps(shape)),
    mirrors: mirrors.filter(({ a, b }) => keeps(a) && keeps(b)),
  };
}

/** What is left when some shapes are deleted. */
export function constraintsWithout(constraints: Constraints, deleted: ReadonlySet<Id>): Constraints {
  return constraintsAmong(constraints, (id) => !deleted.has(id));
}

/** `into`, and the constraints of `added` on the shapes whose ids `idOf` gives. */
export function appendConstraints(into: Constraints, added: Constraints, idOf: (id: Id) => Id): Constraints {
  const moved = <Ref extends { shape: Id }>(ref: Ref): Ref => ({ ...ref, shape: idOf(ref.shape) });
  return {
    joins: [...into.joins, ...added.joins.map((join) => ({ ...join, a: moved(join.a), b: moved(join.b) }))],
    poles: [...into.poles, ...added.poles.map(moved)],
    pins: [...into.pins, ...added.pins.map(moved)],
    mirrors: [
      ...into.mirrors,
      ...added.mirrors.map((mirror) => ({ ...mirror, a: idOf(mirror.a), b: idOf(mirror.b) })),
    ],
  };
}

/** The constraints of a document that is merged into another, where its ids are larger by `offset`. */
export function mergeConstraints(into: Constraints, added: Constraints, offset: number): Constraints {
  return appendConstraints(into, added, (id) => id + offset);
}
