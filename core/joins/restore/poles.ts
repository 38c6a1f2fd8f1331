import { edgeRow } from '../../bezier/edges.ts';
import { AXES, addScaled, distance, dot, pointAt, setPointAt, subtract, type Vec3 } from '../../math/vec3.ts';
import { changedShapes } from '../../model/changes.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { updateShapes } from '../../model/edit.ts';
import type { EdgeRef, PointRef } from '../../model/references.ts';
import { netOf, type Id } from '../../model/shapes.ts';
import {
  flatRingBlocks,
  smoothPolesOn,
  tangentPlaneAt,
  type SmoothPole,
} from '../conditions/smooth-poles.ts';
import { LocalSolver } from '../solver/local-solver.ts';
import type { Block } from '../solver/region.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import { editOf, fixedPointsOf, type Edit } from './edit-context.ts';
import { channelOf, ConstraintNetwork } from './network.ts';
import { forEachChange } from './solved-values.ts';

/** Poles whose normals have at least this cosine with a direction are flattened along it together. */
const STEEPEST = 0.5;
/** Each round flattens the poles of one direction, and may reach those of another. */
const MOST_ROUNDS = 6;

function pointsAround(document: ModelDocument, { edges }: SmoothPole, depth: number): PointRef[] {
  return edges.flatMap(({ shape, edge }) =>
    edgeRow(shapeOf(document, shape), edge, depth).map((index) => ({ shape, index })),
  );
}

function isFlat(document: ModelDocument, { edges, slack }: SmoothPole): boolean {
  return tangentPlaneAt(document, edges).error <= SEAM_TOLERANCES.slackMargin * slack;
}

/** Moving the pole itself and none of its ring is how a tip is made. */
function isDrawnOut({ before, after }: Edit, pole: SmoothPole): boolean {
  const hasMoved = ({ shape, index }: PointRef): boolean =>
    distance(pointAt(shapeOf(before, shape).points, index), pointAt(shapeOf(after, shape).points, index)) > 0;
  return pointsAround(before, pole, 0).some(hasMoved) && !pointsAround(before, pole, 1).some(hasMoved);
}

/** The poles that were smooth before, on the shapes that have changed since. */
function polesAffected(before: ModelDocument, after: ModelDocument): SmoothPole[] {
  if (before.poles.length === 0) return [];
  const changed = changedShapes(before, after).map(({ id }) => id);
  return smoothPolesOn(before, changed);
}

/** The smooth poles that a change of points has left without a tangent plane. */
export function pointedPoles(before: ModelDocument, after: ModelDocument): SmoothPole[] {
  return polesAffected(before, after).filter((pole) => !isFlat(after, pole));
}

/** A mirror ties each coordinate by itself, so with one the heights must be a coordinate. */
function directionFor({ mirrors }: ModelDocument, { normal }: SmoothPole): { direction: Vec3; axis: number } {
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const isAlongAxis = sizes.every((size, k) => k === axis || size <= SEAM_TOLERANCES.printedSlope);
  return { direction: mirrors.length > 0 || isAlongAxis ? AXES[axis] : normal, axis };
}

/** Flattens the ring of `first` by the least change along its normal. Undefined if the constraints forbid that. */
function flattened(
  document: ModelDocument,
  first: SmoothPole,
  poles: readonly SmoothPole[],
  held: readonly PointRef[],
): ModelDocument | undefined {
  const { direction, axis } = directionFor(document, first);
  const isFacing = ({ normal }: SmoothPole): boolean => Math.abs(dot(normal, direction)) >= STEEPEST;
  const blocks = poles.filter(isFacing).flatMap((pole) => flatRingBlocks(document, pole, direction) ?? []);
  const kept = poles
    .filter((pole) => !isFacing(pole) && isFlat(document, pole))
    .flatMap((pole) => [0, 1].flatMap((depth) => pointsAround(document, pole, depth)));
  const network = new ConstraintNetwork(editOf(document, document), channelOf(document, axis), {
    fixed: fixedPointsOf([...held, ...kept]),
    extra: blocks,
  });
  const origin = pointAt(netOf(shapeOf(document, first.edges[0].shape)).points, 0);
  const heightIn = ({ shapes, split }: Block, column: number): number => {
    const { points } = shapeOf(document, shapes[column < split ? 0 : 1]);
    return dot(direction, subtract(pointAt(points, column < split ? column : column - split), origin));
  };
  const rightHandSides = new Map(
    blocks.map((block) => [
      block,
      Float64Array.from(block.rows, ({ columns, values }) =>
        values.reduce((sum, value, k) => sum - value * heightIn(block, columns[k]), 0),
      ),
    ]),
  );
  const worst = Math.max(0, ...[...rightHandSides.values()].flatMap((rhs) => [...rhs].map(Math.abs)));
  if (worst === 0) return undefined;
  const editSize = SEAM_TOLERANCES.movePerResidual * worst;
  const solution = new LocalSolver(network).solve({
    rightHandSides,
    seeds: [...new Set(blocks.flatMap(({ shapes }) => shapes))],
    editSize,
    slackScale: editSize,
    rounding: SEAM_TOLERANCES.rounding * (editSize + distance(origin, [0, 0, 0])),
  });
  if (solution.violated.length > 0) return undefined;
  const moved = new Map<Id, number[]>();
  forEachChange(
    solution,
    () => () => 0,
    (id, index, rise) => {
      const points = moved.get(id) ?? [...shapeOf(document, id).points];
      setPointAt(points, index, addScaled(pointAt(points, index), direction, rise));
      moved.set(id, points);
    },
  );
  return updateShapes(
    document,
    [...moved].map(([id, points]) => ({ ...shapeOf(document, id), points })),
  );
}

/**
 * Gives smooth poles their tangent planes back after an edit of points whose joins `restored` has mended. A pole
 * that cannot have one is left pointed, and listed with one of its edges.
 */
export function keepPolesSmooth(
  edit: Edit,
  restored: ModelDocument,
  held: readonly PointRef[],
): { document: ModelDocument; pointed: EdgeRef[] } {
  let document = restored;
  const abandoned = new Set<EdgeRef>();
  for (let round = 0; ; round++) {
    const poles = polesAffected(edit.before, document);
    const wanted = poles.filter(
      (pole) => !isDrawnOut(edit, pole) && !pole.edges.some((edge) => abandoned.has(edge)),
    );
    const first = wanted.find((pole) => !isFlat(document, pole));
    if (!first || round === MOST_ROUNDS)
      return {
        document,
        pointed: poles.filter((pole) => !isFlat(document, pole)).map(({ edges }) => edges[0]),
      };
    const next = flattened(document, first, wanted, held);
    if (next && isFlat(next, first)) document = next;
    else abandoned.add(first.edges[0]);
  }
}
