import { basisFunctions } from '../../../bezier/evaluators/basis.ts';
import { weightAt } from '../../../bezier/net.ts';
import { evaluate } from '../../../bezier/wozny-chudy.ts';
import { addScaled, subtract, type Vec3 } from '../../../math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../../model/document.ts';
import { Conflict } from '../../../joins/conflict.ts';
import { restoreConstraints } from '../../../joins/restore/restore.ts';
import type { PointRef } from '../../../model/references.ts';
import { controlNetOf, netOf, type Shape } from '../../../model/shapes.ts';
import { placePoints } from './point-edits.ts';
import { CommandError, defineCommand, type Outcome } from '../../framework/command.ts';
import { pairParameter, vectorParameter } from '../../framework/parameters.ts';
import { onlyShape, shapeParameters } from '../../framework/targets.ts';
import { pointsOfShape } from '../deform.ts';

type Place = readonly [u: number, v: number];

/** Where the constraints let the spot follow by less than this share of a trial move, it is held fast. */
const LEAST_RESPONSE = 0.02;

/** How much each control point counts toward the spot. They add up to 1. */
function sharesAt(shape: Shape, [u, v]: Place): Float64Array {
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
  at: Place,
  by: Vec3,
): Outcome | undefined {
  const shares = sharesAt(shape, at);
  const squares = points.reduce((sum, { index }) => sum + shares[index] ** 2, 0);
  if (squares === 0) return undefined;
  const placed = (amount: Vec3): Outcome =>
    placePoints(document, points, (point, { index }) => addScaled(point, amount, shares[index] / squares));
  const trial = restoreConstraints(document, placed(by).document, points).document;
  const moved = subtract(evaluate(netOf(shapeOf(trial, shape.id)), ...at), evaluate(netOf(shape), ...at));
  if (by.some((wanted, axis) => wanted !== 0 && moved[axis] / wanted < LEAST_RESPONSE)) return undefined;
  const corrected = (axis: number): number => by[axis] && by[axis] ** 2 / moved[axis];
  return placed([corrected(0), corrected(1), corrected(2)]);
}

export const pull = defineCommand({
  name: 'pull',
  title: 'Pull',
  description:
    'Moves one spot of a patch or curve by exactly this much, with the least change to its control points.',
  group: 'Points',
  unlisted: true,
  parameters: {
    ...shapeParameters,
    at: pairParameter({
      label: 'At',
      description: 'The u and v of the spot. A curve ignores v.',
      min: 0,
      max: 1,
    }),
    by: vectorParameter({ label: 'By', description: 'How far the spot moves.', measure: 'length' }),
  },
  run(document, { at, by, ...target }) {
    const shape = onlyShape(target);
    if (shape.kind === 'triangle' && at[0] + at[1] > 1)
      throw new CommandError('On a triangle, u + v is at most 1.');
    const shares = sharesAt(shape, at);
    const free = pointsOfShape(shape)
      .filter(({ index }) => !document.pins.some((pin) => pin.shape === shape.id && pin.index === index))
      .sort((a, b) => shares[b.index] - shares[a.index]);
    // A pole, a star point or a mirror ties some of the net together, and then only its strongest points can lead.
    for (const leaders of [free, ...free.slice(0, 3).map((point) => [point])]) {
      try {
        const outcome = pullBy(document, shape, leaders, at, by);
        if (outcome) return outcome;
      } catch (error) {
        if (!(error instanceof Conflict)) throw error;
      }
    }
    throw new CommandError('Pins, joins or symmetry keep this spot from moving that way.');
  },
});
