// Filling a hole with G1 patches. Four edges get one patch; 3 to 6 sides get a patch at each corner, which meet at
// an extraordinary vertex. The transitions along the boundary are cubics, chosen so that the twists agree at each
// corner. That makes the conditions linear, and the solver finds the nets of least bending that meet them.
import { edgeRow } from '../../bezier/edges.ts';
import {
  add,
  addScaled,
  angleBetween,
  cross,
  dot,
  length,
  lerp,
  ORIGIN,
  scale,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import { scaled } from '../conditions/polynomials.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import { LIMITS } from '../../support/limits.ts';
import { UserError } from '../../support/user-error.ts';
import type { Join } from '../../model/constraints.ts';
import { allShapes, findShape, shapeOf, type ModelDocument } from '../../model/document.ts';
import { addShapes, type Addition, type NewShape } from '../../model/edit.ts';
import type { EdgeRef } from '../../model/references.ts';
import type { Id } from '../../model/shapes.ts';
import { lookOf } from './bridges.ts';
import { Conflict } from '../conflict.ts';
import { declareJoins } from '../make/declare.ts';
import { editOf } from '../restore/edit-context.ts';
import { capBoundary } from './hole-cap.ts';
import { backwards, boundaryJetAt, type BoundaryEdge, type BoundaryJet } from './hole-boundary.ts';
import { pairOf } from '../lookup.ts';
import { solveConstraints } from '../restore/restore.ts';

/** A patch cannot have a corner much flatter than this, in radians. */
const FLATTEST_CORNER = 2.8;
/** Two rows at each edge, and a quadratic shear at the extraordinary vertex, take this degree. */
const LEAST_DEGREE = 5;
const [FEWEST_SIDES, MOST_SIDES] = [3, 6];

/** The factors of `into` and `along` in the filling's cross derivative. */
type Factors = readonly [number, number];

/** The factors at one end of a stretch of the boundary, and their derivatives along it from that end. */
interface Departure {
  readonly value: Factors;
  readonly slope: Factors;
}

function inTangentPlane({ into, along }: BoundaryJet, vector: Vec3): Factors {
  const normal = cross(into, along);
  const area = dot(normal, normal);
  return [dot(cross(vector, along), normal) / area, dot(cross(into, vector), normal) / area];
}

/** At a corner the cross derivative of each stretch is the other's tangent, and both must give the same twist. */
function departuresAt(document: ModelDocument, stretches: readonly BoundaryEdge[]): Departure[] {
  const jets = stretches.map((stretch) => boundaryJetAt(document, stretch, 0));
  const values = jets.map((jet, k) => inTangentPlane(jet, jets[1 - k].along));
  const twists = jets.map(({ twist, bend }, k) => addScaled(scale(twist, values[k][0]), bend, values[k][1]));
  return jets.map((jet, k) => ({
    value: values[k],
    slope: inTangentPlane(jet, scale(subtract(twists[1 - k], twists[k]), 0.5)),
  }));
}

/** The join of a stretch to an edge of the filling, with the cubics that have these departures. */
function boundaryJoin(
  { edge, from, to }: BoundaryEdge,
  ends: readonly Departure[],
  b: EdgeRef,
  opposed: boolean,
): Join {
  const [across, along] = [0, 1].map((which) => {
    const [[first, second], [last, third]] = ends.map(({ value, slope }) => [
      value[which],
      value[which] + slope[which] / 3,
    ]);
    // Seen from the far end, the stretch runs the other way.
    const sign = which === 0 ? 1 : -1;
    const cubic = [first, second, sign * third, sign * last].map((value) =>
      Math.abs(value) <= SEAM_TOLERANCES.exact ? 0 : value,
    );
    if (cubic.every((value) => Math.abs(value - first) <= SEAM_TOLERANCES.exact)) cubic.length = 1;
    return from < to ? cubic : scaled(cubic, sign).reverse();
  });
  const a =
    Math.abs(to - from) < 1 ? { ...edge, span: [Math.min(from, to), Math.max(from, to)] as const } : edge;
  return {
    a,
    b,
    continuity: 'G1',
    reversed: from > to !== opposed,
    transition: [{ scale: [1], across, along }],
  };
}

function flatPatch([origin, atU, far, atV]: readonly Vec3[], degree: number): NewShape {
  const steps = Array.from({ length: degree + 1 }, (_, k) => k / degree);
  const points = steps.flatMap((u) => steps.flatMap((v) => lerp(lerp(origin, atU, u), lerp(atV, far, u), v)));
  return { kind: 'tensor', degree: [degree, degree], points };
}

/** The two stretches of a side that leave its corners: each up to its middle, or else over its whole length. */
function stretchesOf([first, second]: readonly BoundaryEdge[], whole: boolean): BoundaryEdge[] {
  if (second || whole) return [first, backwards(second ?? first)];
  return [first, backwards(first)].map((stretch) => ({ ...stretch, to: 0.5 }));
}

/** One patch for four edges. Otherwise one at each corner, with u along the side that starts there. */
function layOut(start: ModelDocument, sides: readonly (readonly BoundaryEdge[])[]): Addition {
  const n = sides.length;
  const single = sides.flat().length === 4 && n === 4;
  const stretches = sides.map((side) => stretchesOf(side, single));
  const [before, after] = [(k: number) => (k + n - 1) % n, (k: number) => (k + 1) % n];
  const departures = sides.map((_, k) => departuresAt(start, [stretches[k][0], stretches[before(k)][1]]));
  const middles = stretches.map((pair) => pair.map((stretch) => boundaryJetAt(start, stretch, 1)));
  const joins = sides.flatMap((_, k): Join[] => {
    const ends = [departures[k][0], departures[after(k)][1]];
    if (single) {
      const side = { shape: start.nextId, edge: (['v0', 'u1', 'v1', 'u0'] as const)[k] };
      return [boundaryJoin(stretches[k][0], ends, side, k > 1)];
    }
    const [own, next] = [start.nextId + k, start.nextId + after(k)];
    const level: Departure = { value: [(ends[0].value[0] + ends[1].value[0]) / 2, 0], slope: [0, 0] };
    const ratio = length(middles[k][1].along) / length(middles[k][0].along);
    const across = Math.abs(ratio - 1) <= SEAM_TOLERANCES.exact ? [1] : [ratio, ratio, 1, 1];
    const spoke = { scale: [1], across, along: n === 4 ? [0] : [0, 0, -2 * Math.cos((2 * Math.PI) / n)] };
    return [
      boundaryJoin(stretches[k][0], [ends[0], level], { shape: own, edge: 'v0' }, false),
      boundaryJoin(stretches[k][1], [ends[1], level], { shape: next, edge: 'u0' }, false),
      {
        a: { shape: own, edge: 'u1' },
        b: { shape: next, edge: 'v1' },
        continuity: 'G1',
        reversed: false,
        transition: [spoke],
      },
    ];
  });
  const needed = joins.map(({ a, transition: [{ across, along }] = [] }) => {
    const parent = findShape(start, a.shape);
    const given = parent ? edgeRow(parent, a.edge).length - 1 : LEAST_DEGREE - 1;
    return given + Math.max(across.length - 1, along.length - 2);
  });
  const degree = Math.min(LIMITS.degree, Math.max(3, ...needed, single ? 0 : LEAST_DEGREE));
  const corners = stretches.map(([first]) => boundaryJetAt(start, first, 0).point);
  const marks = middles.map(([{ point }]) => point);
  const centre = scale(marks.reduce(add, ORIGIN), 1 / n);
  const quads = single ? [corners] : corners.map((corner, k) => [corner, marks[k], centre, marks[before(k)]]);
  const look = lookOf(shapeOf(start, sides[0][0].edge.shape));
  const { document, ids } = addShapes(
    start,
    quads.map((quad) => ({ ...flatPatch(quad, degree), ...look })),
  );
  return { document: declareJoins(document, joins), ids };
}

/** The runs of edges between the corners of a boundary. */
function sidesOf(document: ModelDocument, boundary: readonly BoundaryEdge[]): BoundaryEdge[][] {
  const angles = boundary.map((edge, k) => {
    const [{ along, into }, last] = [
      boundaryJetAt(document, edge, 0),
      boundary[(k + boundary.length - 1) % boundary.length],
    ];
    const back = boundaryJetAt(document, backwards(last), 0).along;
    const angle = angleBetween(back, along);
    return dot(cross(along, into), cross(along, back)) > 0 ? angle : 2 * Math.PI - angle;
  });
  const first = angles.findIndex((angle) => angle < FLATTEST_CORNER);
  if (angles.some((angle) => angle > 2 * Math.PI - FLATTEST_CORNER))
    throw new UserError(
      'A corner of the surface points into this loop: it is an outline, or a hole that must be filled in parts.',
    );
  if (first < 0) return [];
  const sides: BoundaryEdge[][] = [];
  for (let step = 0; step < boundary.length; step++) {
    const k = (first + step) % boundary.length;
    if (angles[k] < FLATTEST_CORNER) sides.push([]);
    sides[sides.length - 1].push(boundary[k]);
  }
  return sides;
}

/** Makes the joins of the filling hold; with `fair`, by bending it least while all else is fixed. */
function shaped(document: ModelDocument, ids: readonly Id[], fair: boolean): ModelDocument {
  const own = new Set(ids);
  const joins = document.joins.filter(({ b }) => !own.has(b.shape));
  const edit = { ...editOf({ ...document, joins }, document), changed: own };
  const others = fair ? allShapes(document).filter(({ id }) => !own.has(id)) : [];
  return solveConstraints(edit, {
    fixed: new Map(others.map(({ id }) => [id, 'all'])),
    ...(fair && { fair: own }),
  }).document;
}

/** Fills a hole with patches that are G1 to its boundary and to each other. The boundary moves only if it must. */
export function fillBoundary(
  start: ModelDocument,
  boundary: readonly BoundaryEdge[],
  tolerance: number,
): Addition {
  const sides = sidesOf(start, boundary);
  if (sides.length < FEWEST_SIDES || sides.length > MOST_SIDES || sides.some((side) => side.length > 2))
    return capBoundary(start, boundary, tolerance);
  const { document, ids } = layOut(start, sides);
  try {
    return { document: shaped(document, ids, true), ids };
  } catch (error) {
    if (!(error instanceof Conflict)) throw error;
    // The patches at some corner disagree about its tangent plane or its twist, so they must move too.
    const creased = document.joins.map((join): Join => {
      return ids.includes(join.b.shape) && !ids.includes(join.a.shape)
        ? { ...pairOf(join), continuity: 'C0' }
        : join;
    });
    const guess = shaped({ ...document, joins: creased }, ids, true);
    return { document: shaped(shaped({ ...guess, joins: document.joins }, ids, false), ids, true), ids };
  }
}
