import { diagonalOf } from '../../math/bounds.ts';
import { rotationAbout } from '../../math/rotation.ts';
import { addScaled, pointAt, type Vec3 } from '../../math/vec3.ts';
import { copyShapes } from '../../joins/carry/copy.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { freeName, regroup } from '../../model/groups.ts';
import { hullOfShapes } from '../../model/measures.ts';
import { selectionOf, touchedShapes } from '../../model/selection.ts';
import type { Id, Shape } from '../../model/shapes.ts';
import { LIMITS } from '../../support/limits.ts';
import { counted } from '../../support/text.ts';
import { CommandError, defineCommand, type Outcome } from '../framework/command.ts';
import { NEEDS_SHAPES } from '../framework/needs.ts';
import { numberParameter, vectorParameter } from '../framework/parameters.ts';
import { chosenShapes, shapeParameters } from '../framework/targets.ts';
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

/** One copy for each map. Copies of a group's shapes get a group of their own. */
function withCopies(
  start: ModelDocument,
  shapes: readonly Shape[],
  maps: readonly ((point: Vec3) => Vec3)[],
): Outcome {
  if (start.patches.length + start.curves.length + maps.length * shapes.length > LIMITS.shapes) {
    throw new CommandError(`That would make more than ${counted(LIMITS.shapes, 'patch')} and curves.`);
  }
  let document = start;
  const ids: Id[] = shapes.map(({ id }) => id);
  for (const map of maps) {
    const place = (shape: Shape): Shape => ({
      ...shape,
      points: Array.from({ length: shape.points.length / 3 }, (_, at) =>
        map(pointAt(shape.points, at)),
      ).flat(),
    });
    const copied = copyShapes(document, shapes, { place });
    document = copied.document;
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

export const linearArray = defineCommand({
  name: 'linearArray',
  title: 'Linear Array',
  description: 'Repeats patches and curves along a line.',
  group: 'Transform',
  parameters: {
    ...shapeParameters,
    count,
    by: vectorParameter({ label: 'Step', description: 'From each to the next.', measure: 'length' }),
  },
  needs: NEEDS_SHAPES,
  suggest(selection, document) {
    const hull = hullOfShapes(touchedShapes(selection, document));
    return {
      by: [hull ? Number((hull.max[0] - hull.min[0] + diagonalOf(hull) / 5).toPrecision(2)) : 0, 0, 0],
    };
  },
  run: (document, values) =>
    withCopies(
      document,
      chosenShapes(values),
      Array.from(
        { length: values.count - 1 },
        (_, at) => (point: Vec3) => addScaled(point, values.by, at + 1),
      ),
    ),
});

export const polarArray = defineCommand({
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
  run(document, { angle, axis, center, ...values }) {
    const steps = Math.abs(angle) === 360 ? values.count : values.count - 1;
    return withCopies(
      document,
      chosenShapes(values),
      Array.from({ length: values.count - 1 }, (_, at) =>
        rotationAbout(center, axis, (angle * (at + 1)) / steps),
      ),
    );
  },
});
