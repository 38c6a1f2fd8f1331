import { z } from 'zod';
import { pointCount, weightAt } from '../../../bezier/net.ts';
import { updateShapes } from '../../../model/edit.ts';
import { coordinateSchema, weightSchema } from '../../../model/field-schemas.ts';
import { counted, quoted } from '../../../support/text.ts';
import { CommandError, defineCommand } from '../../framework/command.ts';
import { plainParameter } from '../../framework/parameters.ts';
import { onlyShape, shapeParameters } from '../../framework/targets.ts';
import { pointsOfShape } from '../deform.ts';

export const setNet = defineCommand({
  name: 'setNet',
  title: 'Edit Net',
  description: 'Sets all the control points of one patch or curve.',
  group: 'Points',
  unlisted: true,
  parameters: {
    ...shapeParameters,
    points: plainParameter(
      {
        label: 'Points',
        description: 'One list of `[x, y, z]` or `[x, y, z, weight]`, with j running fastest.',
      },
      z.array(z.tuple([coordinateSchema, coordinateSchema, coordinateSchema, weightSchema.optional()])),
      { type: 'none' },
    ),
  },
  run(document, { points: given, ...target }) {
    const before = onlyShape(target);
    const { weights: _old, ...shape } = before;
    if (given.length !== pointCount(before)) {
      throw new CommandError(
        `${quoted(before.name)} has ${counted(pointCount(before), 'point')}, not ${given.length}.`,
      );
    }
    const points = given.flatMap(([x, y, height]) => [x, y, height]);
    const weights = given.map((point) => point[3] ?? 1);
    const held = pointsOfShape(before).filter(
      ({ index }) =>
        weights[index] !== weightAt(before, index) ||
        [0, 1, 2].some((axis) => given[index][axis] !== before.points[3 * index + axis]),
    );
    if (held.length === 0) return { document };
    return {
      document: updateShapes(document, [
        { ...shape, points, ...(weights.some((weight) => weight !== 1) && { weights }) },
      ]),
      held,
    };
  },
});
