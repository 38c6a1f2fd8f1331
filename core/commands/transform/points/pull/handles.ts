// Pulling a live object that is linear in its handles. The unknowns are the handles themselves, so no join needs
// keeping: the bending energy of each piece is carried over to them by the kind's `handleMap`.
import { netSize } from '../../../../bezier/deviation.ts';
import type { Net } from '../../../../bezier/net.ts';
import { reversal } from '../../../../bezier/reorient.ts';
import type { Uv } from '../../../../bezier/split-triangle.ts';
import { evaluate } from '../../../../bezier/wozny-chudy.ts';
import { pullEnergy, spotRow } from '../../../../joins/pull/energy.ts';
import { fairestOf, rangeOf, type Bump } from '../../../../joins/pull/fairest.ts';
import { isWithin, reachesFrom } from '../../../../joins/pull/reach.ts';
import type { RowGroup } from '../../../../joins/solver/equalities.ts';
import { leastEnergy } from '../../../../joins/solver/least-energy.ts';
import { SEAM_TOLERANCES } from '../../../../joins/tolerances.ts';
import { factorQr, solveQr } from '../../../../math/least-squares.ts';
import { substitutedElement } from '../../../../math/sparse/elements.ts';
import { multiplyRows, type SparseRow } from '../../../../math/sparse/row.ts';
import { TOLERANCES } from '../../../../math/tolerances.ts';
import {
  addScaled,
  AXES,
  distance,
  length,
  ORIGIN,
  pointAt,
  scale,
  subtract,
  type Vec3,
} from '../../../../math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../../../model/document.ts';
import { findObject, type LiveObject } from '../../../../model/objects.ts';
import { netOf, type Shape } from '../../../../model/shapes.ts';
import type { Outcome } from '../../../framework/command.ts';
import { handlesOf, moveHandlesOf } from '../../../objects/handles.ts';
import { kindOf } from '../../../objects/kind.ts';
import { argumentValues } from '../../../objects/recipe.ts';
import type { Puller } from './puller.ts';

/** One output, with each of its control points as a combination of the handles. */
interface Piece {
  readonly net: Net;
  readonly rows: readonly SparseRow[];
}

/** A spot that follows by less than this share in some direction is held, as on the centre line of a mirror. */
const LEAST_RESPONSE = 0.02;

/** How far from the spot each handle acts. A cage's handles themselves may lie far off the surface. */
interface HandleDistances {
  /** To the control point that it moves most. Infinite for a handle that moves none. */
  readonly foot: Float64Array;
  /** To the farthest control point of any piece that it bends. */
  readonly far: Float64Array;
}

function handleDistances(pieces: readonly Piece[], count: number, spot: Vec3): HandleDistances {
  const [foot, far, strongest] = [Infinity, 0, 0].map((start) => new Float64Array(count).fill(start));
  for (const { net, rows } of pieces) {
    const distances = rows.map((_, index) => distance(pointAt(net.points, index), spot));
    const farthest = Math.max(...distances);
    rows.forEach(({ columns, values }, index) => {
      for (let k = 0; k < columns.length; k++) {
        const [handle, weight] = [columns[k], values[k]];
        if (weight !== 0) far[handle] = Math.max(far[handle], farthest);
        if (weight > strongest[handle]) [strongest[handle], foot[handle]] = [weight, distances[index]];
      }
    });
  }
  return { foot, far };
}

function solveShares(
  pieces: readonly Piece[],
  poles: RowGroup,
  spot: SparseRow,
  fixed: Uint8Array,
  radius: number,
  tension: number,
): (Bump & { readonly shares: Float64Array }) | undefined {
  const moving = pieces.filter(({ rows }) =>
    rows.some(({ columns }) => columns.some((handle) => !fixed[handle])),
  );
  const energy = moving.map(({ net, rows }) => substitutedElement(pullEnergy(net, radius, tension), rows));
  const shares = leastEnergy(energy, [poles], fixed, spot);
  return (
    shares && { shares, ...rangeOf(moving.map(({ net, rows }) => [net, multiplyRows(rows, shares, 1)])) }
  );
}

/** The handles that the kind moves along with one, such as its mirror image or the rest of a pole. */
function tiesIn(document: ModelDocument, object: LiveObject): (handle: number) => number[] {
  const [kind, values] = [kindOf(object), argumentValues(document, object)];
  const { points } = handlesOf(document, { ...object, placement: undefined });
  return (handle) => [...(kind.moving?.(values, new Map([[handle, points[handle]]])).moves?.keys() ?? [])];
}

/** Handles that are tied and coincide must get the same share. */
function poleConditions(points: readonly Vec3[], tiedTo: (handle: number) => number[]): RowGroup {
  const firstAt = new Map<string, number>();
  const rows = points.flatMap((point, handle): SparseRow[] => {
    const first = firstAt.get(String(point));
    if (first === undefined) firstAt.set(String(point), handle);
    return first !== undefined && tiedTo(handle).includes(first)
      ? [{ columns: [first, handle], values: [0.5, -0.5] }]
      : [];
  });
  return { rows, slack: 0 };
}

/** The handles to move. Of those that are tied, it is the one with the largest share. */
function leadersOf(shares: Float64Array, tiedTo: (handle: number) => number[]): number[] {
  const tied = new Set<number>();
  return [...shares.keys()]
    .filter((handle) => shares[handle] !== 0)
    .sort((a, b) => shares[b] - shares[a])
    .filter((handle) => {
      if (tied.has(handle)) return false;
      for (const other of tiedTo(handle)) tied.add(other);
      return true;
    });
}

/** The vector whose combination of the `responses` to x, y and z is `by`. Undefined if there is none of a fair size. */
function vectorFor(responses: readonly Vec3[], by: Vec3): Vec3 | undefined {
  // The ridge keeps a direction in which the spot cannot move out of the answer.
  const ridge = AXES.map((axis) => scale(axis, Math.sqrt(SEAM_TOLERANCES.noise)));
  const factors = factorQr([
    ...[0, 1, 2].map((axis) => responses.map((response) => response[axis])),
    ...ridge,
  ]);
  const vector = factors ? pointAt(solveQr(factors, [...by, ...ORIGIN]), 0) : ORIGIN;
  const reached = responses.reduce((sum, response, axis) => addScaled(sum, response, vector[axis]), ORIGIN);
  const isReached = distance(reached, by) <= TOLERANCES.vanishing * length(by);
  return isReached && LEAST_RESPONSE * length(vector) <= length(by) ? vector : undefined;
}

/** For an object whose kind has a `handleMap`. */
export function handlePuller(
  document: ModelDocument,
  object: LiveObject,
  shape: Shape,
  at: Uv,
  asked: number,
): Puller | undefined {
  const [kind, values] = [kindOf(object), argumentValues(document, object)];
  const { points } = handlesOf(document, object);
  const pieces = object.outputs.map((output, k): Piece => {
    const net = netOf(shapeOf(document, output.shape));
    const rows = kind.handleMap?.(values, k) ?? [];
    return { net, rows: output.flipped ? reversal(net, 'u').sources.map((source) => rows[source]) : rows };
  });
  const own = pieces[object.outputs.findIndex((output) => output.shape === shape.id)];
  const spot = spotRow(own.net, at, own.rows, points.length);
  const { foot, far } = handleDistances(pieces, points.length, evaluate(own.net, ...at));
  // A handle moves the control points of the pieces around its foot too, and those must be within the reach.
  const size = netSize(own.net) || 1;
  const near = foot.map((each) => each + size);
  const nearest = near.reduce((least, each) => Math.min(least, each));
  const tiedTo = tiesIn(document, object);
  const poles = poleConditions(points, tiedTo);
  const best = fairestOf(reachesFrom(asked, own.net, nearest), (reach) => {
    const fixed = Uint8Array.from(near, (each, handle) =>
      Number(each === Infinity || !isWithin(reach, each, far[handle])),
    );
    const radius = far.reduce((most, each, handle) => (fixed[handle] ? most : Math.max(most, each)), 0);
    return {
      size: fixed.reduce((count, isFixed) => count + 1 - isFixed, 0),
      isAll: near.every((each, handle) => each === Infinity || !fixed[handle]),
      solve: (tension) => solveShares(pieces, poles, spot, fixed, radius || 1, tension),
    };
  });
  if (!best) return undefined;

  const leaders = leadersOf(best.shares, tiedTo);
  const movedBy = (vector: Vec3): Outcome =>
    moveHandlesOf(
      document,
      object,
      new Map(leaders.map((k) => [k, addScaled(points[k], vector, best.shares[k])])),
    );
  // A kind may move other handles along, or hold some in a plane. That is linear, so three trials show the response.
  const responses = AXES.map((axis) => {
    const { document: moved } = movedBy(scale(axis, size));
    const now = handlesOf(moved, findObject(moved, object.id) as LiveObject).points;
    return spot.columns.reduce(
      (sum, handle, k) => addScaled(sum, subtract(now[handle], points[handle]), spot.values[k] / size),
      ORIGIN,
    );
  });
  const reach = leaders.reduce((most, handle) => Math.max(most, foot[handle]), asked);
  return (by) => {
    const vector = vectorFor(responses, by);
    return vector && { outcome: movedBy(vector), reach };
  };
}
