import { copyShapes } from '../../joins/carry/copy.ts';
import { frameMatrix, type Affine } from '../../math/affine.ts';
import { centerOf, diagonalOf, type Bounds } from '../../math/bounds.ts';
import { rotationAbout } from '../../math/rotation.ts';
import {
  addScaled,
  AXES,
  length,
  normalize,
  ORIGIN,
  pointAt,
  scale,
  setPointAt,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import { wholeFaces } from '../../model/bodies.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { freeName, regroup } from '../../model/groups.ts';
import { hullOfShapes } from '../../model/measures.ts';
import { selectionOf, touchedShapes } from '../../model/selection.ts';
import { geometryOf, netOf, type Geometry, type Id, type Shape } from '../../model/shapes.ts';
import { LIMITS } from '../../support/limits.ts';
import { counted } from '../../support/text.ts';
import { copiedBodies, withBodiesOn } from '../bodies/place.ts';
import { CommandError, type Outcome } from '../framework/command.ts';
import { NEEDS_SHAPES } from '../framework/needs.ts';
import { numberParameter, vectorParameter } from '../framework/parameters.ts';
import { chosenShapes, shapeParameters } from '../framework/targets.ts';
import { defineObject } from '../objects/define-object.ts';
import { angleDimension, lengthDimension } from '../objects/dimensions.ts';
import { withJoinsOf } from '../objects/free.ts';
import type { Built } from '../objects/kind.ts';
import { copyPieces } from '../objects/pieces.ts';
import { axisParameters } from './axis.ts';

const MOST_COPIES = 1_000;

const count = numberParameter({
  label: 'Count',
  description: 'How many there are afterwards, the original included.',
  default: 4,
  integer: true,
  min: 2,
  max: MOST_COPIES,
  slider: [2, 24],
});

type PointMap = (point: Vec3) => Vec3;

function placedBy<Placed extends Geometry>(map: PointMap, geometry: Placed): Placed {
  const points = [...geometry.points];
  for (let at = 0; 3 * at < points.length; at++) setPointAt(points, at, map(pointAt(points, at)));
  return { ...geometry, points };
}

function matrixOf(map: PointMap): Affine {
  return frameMatrix(
    map(ORIGIN),
    AXES.map((axis) => subtract(map(axis), map(ORIGIN))),
  );
}

function requireRoom(others: number, shapes: readonly Shape[], maps: readonly PointMap[]): void {
  if (others + maps.length * shapes.length > LIMITS.shapes)
    throw new CommandError(`That would make more than ${counted(LIMITS.shapes, 'patch')} and curves.`);
}

/** The copies as the pieces of one object, each copy a part. */
function builtCopies(document: ModelDocument, chosen: readonly Shape[], maps: readonly PointMap[]): Built {
  const shapes = wholeFaces(document, chosen);
  requireRoom(shapes.length, shapes, maps);
  return {
    pieces: maps.flatMap((map, at) =>
      copyPieces(document, shapes, `${at + 1}/`, (shape) => placedBy(map, geometryOf(netOf(shape)))),
    ),
    bodies: (ids) =>
      maps.flatMap((map, at) =>
        copiedBodies(
          document,
          shapes,
          ids.slice(at * shapes.length, (at + 1) * shapes.length),
          matrixOf(map),
        ),
      ),
  };
}

function middleOf(shapes: readonly Shape[]): Vec3 {
  return centerOf(hullOfShapes(shapes) as Bounds);
}

function stepsAlong({ count: total, by }: { readonly count: number; readonly by: Vec3 }): PointMap[] {
  return Array.from({ length: total - 1 }, (_, at) => (point: Vec3) => addScaled(point, by, at + 1));
}

function turnsAbout({
  count: total,
  angle,
  axis,
  center,
}: { readonly count: number; readonly angle: number } & Record<'axis' | 'center', Vec3>): PointMap[] {
  const steps = Math.abs(angle) === 360 ? total : total - 1;
  return Array.from({ length: total - 1 }, (_, at) =>
    rotationAbout(center, axis, (angle * (at + 1)) / steps),
  );
}

/** One free copy for each map. Copies of a group's shapes get a group of their own. */
function withCopies(start: ModelDocument, chosen: readonly Shape[], maps: readonly PointMap[]): Outcome {
  const shapes = wholeFaces(start, chosen);
  requireRoom(start.patches.length + start.curves.length, shapes, maps);
  const source = withJoinsOf(start, shapes);
  let document = start;
  const ids: Id[] = shapes.map(({ id }) => id);
  for (const map of maps) {
    const copied = copyShapes(document, shapes, { source, place: (shape) => placedBy(map, shape) });
    document = withBodiesOn(copied.document, [], copiedBodies(start, shapes, copied.ids, matrixOf(map)));
    for (const { id, name } of start.groups) {
      const members = copied.ids
        .filter((_, at) => shapes[at].group === id)
        .map((copy) => shapeOf(copied.document, copy));
      if (members.length > 0) document = regroup(document, members, freeName(document, name));
    }
    for (const id of copied.ids) ids.push(id);
  }
  return { document, selection: selectionOf({ shapes: ids }) };
}

export const linearArray = defineObject({
  name: 'linearArray',
  title: 'Linear Array',
  description: 'Repeats patches and curves along a line.',
  group: 'Transform',
  parameters: {
    ...shapeParameters,
    count,
    by: vectorParameter({
      label: 'Step',
      means: 'shift',
      description: 'From each to the next.',
      measure: 'length',
    }),
  },
  needs: NEEDS_SHAPES,
  suggest(selection, document) {
    const hull = hullOfShapes(touchedShapes(selection, document));
    return {
      by: [hull ? Number((hull.max[0] - hull.min[0] + diagonalOf(hull) / 5).toPrecision(2)) : 0, 0, 0],
    };
  },
  noun: 'Array',
  build: (values, { document }) => builtCopies(document, chosenShapes(values), stepsAlong(values)),
  dimensions: (values) => [
    lengthDimension(
      'step',
      'Step',
      middleOf(chosenShapes(values)),
      normalize(values.by),
      length(values.by),
      (step) => ({ by: scale(normalize(values.by), step) }),
    ),
  ],
  run: (document, values) =>
    values.live ? undefined : withCopies(document, chosenShapes(values), stepsAlong(values)),
});

export const polarArray = defineObject({
  name: 'polarArray',
  title: 'Polar Array',
  description: 'Repeats patches and curves round an axis.',
  group: 'Transform',
  parameters: {
    ...shapeParameters,
    count,
    angle: numberParameter({
      label: 'Angle',
      description: 'From the first to the last. A full turn spaces them evenly all round.',
      default: 360,
      min: -360,
      max: 360,
      step: 5,
      slider: [5, 360],
      measure: 'angle',
    }),
    ...axisParameters,
  },
  needs: NEEDS_SHAPES,
  noun: 'Array',
  anchors: ['center'],
  build: (values, { document }) => builtCopies(document, chosenShapes(values), turnsAbout(values)),
  dimensions: (values) => angleDimension(middleOf(chosenShapes(values)), values),
  run: (document, values) =>
    values.live ? undefined : withCopies(document, chosenShapes(values), turnsAbout(values)),
});
