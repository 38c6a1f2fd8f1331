import { edgeCurve, edgeRow } from '../../bezier/edges.ts';
import { elevateCurve } from '../../bezier/elevate.ts';
import { pickPoints, weightAt, type CurveNet, type Net } from '../../bezier/net.ts';
import { addScaled, distance, length, lerp, pointAt, setPointAt, type Vec3 } from '../../math/vec3.ts';
import { orderOf, type Continuity } from '../../model/continuity.ts';
import { tangentsAlong } from '../conditions/tangents.ts';
import { UserError } from '../../support/user-error.ts';
import { LIMITS } from '../../support/limits.ts';
import type { Join } from '../../model/constraints.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { addShapes, updateShapes, type Addition, type NewShape } from '../../model/edit.ts';
import type { EdgeRef } from '../../model/references.ts';
import { appearanceOf, geometryOf, netOf, type Id, type Shape } from '../../model/shapes.ts';
import { declareJoins } from '../make/declare.ts';
import { joinBetween, seamOf } from '../lookup.ts';
import { makeJoins } from '../make/make-joins.ts';
import { edgeSamples, pairEdges } from '../make/pairing.ts';

// New shapes that start at an edge. Each has u leaving the edge, so that its own u0 lies on it.

/** Whether a patch's boundary, followed counter-clockwise, runs against the edge's own parameter. */
export function runsClockwise(document: ModelDocument, { shape, edge }: EdgeRef): boolean {
  return shapeOf(document, shape).kind !== 'curve' && edge !== 'u1' && edge !== 'v0';
}

/** The derivative that leaves an edge outward, at `steps` + 1 places. */
export function outwardAlong(document: ModelDocument, edge: EdgeRef, steps: number): Vec3[] {
  const samples = tangentsAlong(seamOf(document, { a: edge, b: edge, reversed: false }), Math.max(1, steps));
  return samples.slice(0, steps + 1).map(({ a }) => a);
}

export function meanSpeed(document: ModelDocument, edge: EdgeRef): number {
  const speeds = outwardAlong(document, edge, 8).map(length);
  return speeds.reduce((sum, speed) => sum + speed, 0) / speeds.length;
}

/** An edge as a curve; the end of a curve is one of degree 0. */
function boundaryCurveOf(document: ModelDocument, { shape: id, edge }: EdgeRef): CurveNet {
  const net = netOf(shapeOf(document, id));
  return net.kind === 'curve'
    ? { kind: 'curve', degree: 0, ...pickPoints(net, edgeRow(net, edge)) }
    : edgeCurve(net, edge);
}

/** The attributes that a new shape inherits from the one that it starts at. */
export function lookOf(shape: Shape): Pick<Shape, 'color' | 'finish' | 'group' | 'thickness'> {
  const { group, thickness } = shape;
  return { ...appearanceOf(shape), ...(group && { group }), ...(thickness && { thickness }) };
}

/** A shape of this degree in u, and `along` in v (0 for a curve), that looks like the one it starts from. */
function bridge(
  parent: Shape,
  across: number,
  along: number,
  at: (share: number, j: number) => readonly [Vec3, weight: number],
): NewShape {
  if (across > LIMITS.degree)
    throw new UserError(`That would need degree ${across}; the limit is ${LIMITS.degree}.`);
  const places = Array.from({ length: (across + 1) * (along + 1) }, (_, k) =>
    at(Math.floor(k / (along + 1)) / across, k % (along + 1)),
  );
  const net = {
    ...(along === 0 ? { kind: 'curve', degree: across } : { kind: 'tensor', degree: [across, along] }),
    points: Float64Array.from(places.flatMap(([point]) => point)),
    weights: Float64Array.from(places, ([, weight]) => weight),
  } as Net;
  return { ...geometryOf(net), ...lookOf(parent) };
}

function joinTo(a: EdgeRef, b: EdgeRef, reversed: boolean, continuity: Continuity, ratio: number): Join {
  return { a, b, reversed, continuity, ...(orderOf(continuity) > 0 && { ratio }) };
}

/** Only the second sides move. */
function attach(document: ModelDocument, joins: readonly Join[]): ModelDocument {
  const fixed = new Map(joins.map(({ a }) => [a.shape, 'all' as const]));
  return makeJoins(document, joins, { tolerance: 0, fixed: () => fixed, spareFixed: true }).document;
}

/** Extrapolates the rows beyond those that the join has placed, linearly. */
function straightened(shape: Shape, order: number): Shape {
  const width = edgeRow(shape, 'u0').length;
  const [points, weights] = [[...shape.points], shape.weights && [...shape.weights]];
  for (let index = (order + 1) * width; 3 * index < points.length; index++) {
    setPointAt(points, index, lerp(pointAt(points, index - 2 * width), pointAt(points, index - width), 2));
    if (weights) weights[index] = weights[index - width];
  }
  return { ...shape, points, ...(weights && { weights }) };
}

/** A new shape beyond each edge, `ratio` times as long in parameter as its parent, and joined to it. */
export function growFrom(
  start: ModelDocument,
  edges: readonly EdgeRef[],
  continuity: Continuity,
  ratio: number,
): Addition {
  // A patch that is joined only at C0 still starts out tangent.
  const order = Math.max(1, orderOf(continuity));
  const shapes = edges.map((edge) => {
    const boundary = boundaryCurveOf(start, edge);
    const outward = outwardAlong(start, edge, boundary.degree);
    return bridge(shapeOf(start, edge.shape), Math.max(3, order + 1), boundary.degree, (share, j) => {
      const own = runsClockwise(start, edge) ? boundary.degree - j : j;
      return [addScaled(pointAt(boundary.points, own), outward[own], share * ratio), weightAt(boundary, own)];
    });
  });
  const { document: added, ids } = addShapes(start, shapes);
  const joinsAt = (wanted: Continuity): Join[] =>
    edges.map((edge, k) =>
      joinTo(edge, { shape: ids[k], edge: 'u0' }, runsClockwise(start, edge), wanted, ratio),
    );
  const joined = attach(added, joinsAt(continuity === 'C0' ? 'C1' : continuity));
  const document = updateShapes(
    joined,
    ids.map((id) => straightened(shapeOf(joined, id), order)),
  );
  return { document: continuity === 'C0' ? declareJoins(document, joinsAt('C0')) : document, ids };
}

export interface BlendEnd {
  readonly edge: EdgeRef;
  readonly continuity: Continuity;
  /** The length of the derivative with which the blend leaves, over the width of the gap. */
  readonly bulge: number;
}

/** The shape of the lowest degree that meets both ends at their orders. */
export function blendBetween(
  start: ModelDocument,
  ends: readonly [BlendEnd, BlendEnd],
  flip: boolean,
  tolerance: number,
): { document: ModelDocument; id: Id } {
  const [a, b] = ends.map(({ edge }) => edge);
  const opposed =
    shapeOf(start, a.shape).kind !== 'curve' && pairEdges(start, a, b, tolerance).reversed !== flip;
  const [onA, onB] = [a, b].map((edge) => edgeSamples(start, edge));
  const gap =
    onA.reduce((sum, point, k) => sum + distance(point, onB[opposed ? onB.length - 1 - k : k]), 0) /
    onA.length;
  if (gap <= tolerance || joinBetween(start, a, b))
    throw new UserError('The edges touch, so there is no gap to blend. Join them instead.');
  const backward = [runsClockwise(start, a), runsClockwise(start, a) !== opposed];
  const along = Math.max(...[a, b].map((edge) => boundaryCurveOf(start, edge).degree));
  const boundaries = [a, b].map((edge) =>
    elevateCurve(boundaryCurveOf(start, edge), along - boundaryCurveOf(start, edge).degree),
  );
  const across = orderOf(ends[0].continuity) + orderOf(ends[1].continuity) + 1;
  const shape = bridge(shapeOf(start, a.shape), across, along, (share, j) => {
    const [first, last] = backward.map((isBackward) => (isBackward ? along - j : j));
    const weight = (1 - share) * weightAt(boundaries[0], first) + share * weightAt(boundaries[1], last);
    return [lerp(pointAt(boundaries[0].points, first), pointAt(boundaries[1].points, last), share), weight];
  });
  const {
    document,
    ids: [id],
  } = addShapes(start, [shape]);
  const joins = ends.map(({ edge, continuity, bulge }, k) =>
    joinTo(
      edge,
      { shape: id, edge: k === 0 ? 'u0' : 'u1' },
      backward[k],
      continuity,
      (bulge * gap) / (meanSpeed(start, edge) || gap),
    ),
  );
  return { document: attach(document, joins), id };
}
