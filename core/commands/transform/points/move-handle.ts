import { z } from 'zod';
import { add, ORIGIN, type Vec3 } from '../../../math/vec3.ts';
import { vectorSchema } from '../../../model/field-schemas.ts';
import { counted } from '../../../support/text.ts';
import { CommandError, defineCommand } from '../../framework/command.ts';
import { optional, plainParameter, vectorParameter } from '../../framework/parameters.ts';
import { targetParameter } from '../../framework/targets.ts';
import { handlesOf, moveHandlesOf, placeHandles } from '../../objects/handles.ts';
import { handleIndex, handleNameSchema, objectParameter } from '../../objects/targets.ts';

export const moveHandle = defineCommand({
  name: 'moveHandle',
  title: 'Move Handle',
  description:
    'Moves one handle of a live object. The object, and all that is built on it or joined to it, follow.',
  group: 'Points',
  unlisted: true,
  parameters: {
    object: objectParameter,
    handle: targetParameter(
      {
        label: 'Handle',
        description:
          'The position of a point, from 0; `[i, j]` in a grid; or the name of a dimension, such as `"radius"`.',
      },
      handleNameSchema,
      (name) => name,
    ),
    by: optional(vectorParameter({ label: 'By', description: 'How far to move.', measure: 'length' })),
    to: optional(
      vectorParameter({ label: 'To', description: 'Where to put it, in place of `by`.', measure: 'length' }),
    ),
  },
  run(document, { object, handle, by, to }) {
    if (!by === !to) throw new CommandError('Give either "by" or "to".');
    const index = handleIndex(object, handlesOf(document, object), handle);
    return placeHandles(document, [{ object: object.id, index }], (point) => to ?? add(point, by ?? ORIGIN));
  },
});

export const setHandles = defineCommand({
  name: 'setHandles',
  title: 'Edit Points',
  description: 'Puts several handles of a live object at new places at once.',
  group: 'Points',
  unlisted: true,
  parameters: {
    object: objectParameter,
    handles: targetParameter(
      { label: 'Handles', description: 'A list, each as for `moveHandle`.' },
      z.array(handleNameSchema),
      (names) => names,
    ),
    points: plainParameter<Vec3[]>(
      { label: 'Points', description: 'The place of each, as `[x, y, z]`.' },
      z.array(vectorSchema),
      { type: 'none', measure: 'length' },
    ),
  },
  run(document, { object, handles: names, points }) {
    if (names.length !== points.length)
      throw new CommandError(
        `There are ${counted(names.length, 'handle')}, but ${counted(points.length, 'point')}.`,
      );
    const handles = handlesOf(document, object);
    return names.length === 0
      ? { document }
      : moveHandlesOf(
          document,
          object,
          new Map(names.map((name, at) => [handleIndex(object, handles, name), points[at]])),
        );
  },
});
