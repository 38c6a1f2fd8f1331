// The pull without a reach: the least change to the control points of the one shape, which its neighbours follow.
import { basisFunctions } from '../../../../bezier/evaluators/basis.ts';
import { weightAt } from '../../../../bezier/net.ts';
import type { Uv } from '../../../../bezier/split-triangle.ts';
import { evaluate } from '../../../../bezier/wozny-chudy.ts';
import { Conflict } from '../../../../joins/conflict.ts';
import { pointedPoles } from '../../../../joins/restore/poles.ts';
import { restoreConstraints } from '../../../../joins/restore/restore.ts';
import { addScaled, subtract, type Vec3 } from '../../../../math/vec3.ts';
import { changedShapes } from '../../../../model/changes.ts';
import { shapeOf, type ModelDocument } from '../../../../model/document.ts';
import type { PointRef } from '../../../../model/references.ts';
import { controlNetOf, netOf, type Shape } from '../../../../model/shapes.ts';
import type { Outcome } from '../../../framework/command.ts';
import { pointsOfShape } from '../../deform.ts';
import { placePoints } from '../point-edits.ts';

function withJoinsRestored(before: ModelDocument, { document, held }: Outcome): ModelDocument {
  return restoreConstraints(before, document, held, { smoothPoles: false }).document;
}

/** If the constraints let the spot follow by less than this share of a trial move, it counts as fixed. */
const LEAST_RESPONSE = 0.02;

/** How much each control point counts toward the spot. They add up to 1. */
function sharesAt(shape: Shape, [u, v]: Uv): Float64Array {
  const q = typeof shape.q === 'number' ? ([shape.q, 1] as const) : shape.q;
  const weighted = basisFunctions(controlNetOf(shape), u, v, q).map(
    (value, index) => value * weightAt(shape, index),
  );
  const total = weighted.reduce((sum, value) => sum + value);
  return weighted.map((value) => value / total);
}

/**
 * Moves `points` in proportion to their shares, which is the least change that moves the spot. The joins then
 * move other points of the same shape too. They are linear, so one trial shows how to make up for that.
 */
function pullBy(
  document: ModelDocument,
  shape: Shape,
  points: readonly PointRef[],
  at: Uv,
  by: Vec3,
): Outcome | undefined {
  const shares = sharesAt(shape, at);
  const squares = points.reduce((sum, { index }) => sum + shares[index] ** 2, 0);
  if (squares === 0) return undefined;
  const placed = (amount: Vec3): Outcome =>
    placePoints(document, points, (point, { index }) => addScaled(point, amount, shares[index] / squares));
  const trial = withJoinsRestored(document, placed(by));
  const moved = subtract(evaluate(netOf(shapeOf(trial, shape.id)), ...at), evaluate(netOf(shape), ...at));
  if (by.some((wanted, axis) => wanted !== 0 && moved[axis] / wanted < LEAST_RESPONSE)) return undefined;
  const corrected = (axis: number): number => by[axis] && by[axis] ** 2 / moved[axis];
  return placed([corrected(0), corrected(1), corrected(2)]);
}

/** Keeping a pole smooth is not linear, and would take the spot off its mark. So this pull holds such a pole. */
function withPolesHeld(before: ModelDocument, outcome: Outcome): Outcome {
  if (before.poles.length === 0) return outcome;
  const document = withJoinsRestored(before, outcome);
  const poles = pointedPoles(before, document).flatMap(({ edges }) =>
    edges.map(({ shape }) => shapeOf(document, shape)),
  );
  return poles.length === 0
    ? outcome
    : { document, held: [...changedShapes(before, document), ...poles].flatMap(pointsOfShape) };
}

/** Undefined if the constraints keep the spot from moving. */
export function pullByLeastChange(
  document: ModelDocument,
  shape: Shape,
  at: Uv,
  by: Vec3,
): Outcome | undefined {
  const shares = sharesAt(shape, at);
  const free = pointsOfShape(shape)
    .filter(({ index }) => !document.pins.some((pin) => pin.shape === shape.id && pin.index === index))
    .sort((a, b) => shares[b.index] - shares[a.index]);
  // A pole, an extraordinary vertex or a mirror ties points of the net together. Then only one of them can lead.
  for (const leaders of [free, ...free.slice(0, 3).map((point) => [point])]) {
    try {
      const outcome = pullBy(document, shape, leaders, at, by);
      if (outcome) return withPolesHeld(document, outcome);
    } catch (error) {
      if (!(error instanceof Conflict)) throw error;
    }
  }
  return undefined;
}
