import { z } from 'zod';
import { evaluate } from '../../../bezier/wozny-chudy.ts';
import { inverseOf, mapPoint } from '../../../math/affine.ts';
import { lerp, type Vec3 } from '../../../math/vec3.ts';
import type { ModelDocument } from '../../../model/document.ts';
import type { LiveObject } from '../../../model/objects.ts';
import { selectionOf } from '../../../model/selection.ts';
import { counted, quoted } from '../../../support/text.ts';
import { CommandError, defineCommand } from '../../framework/command.ts';
import {
  numberParameter,
  optional,
  plainParameter,
  toggleParameter,
  vectorParameter,
} from '../../framework/parameters.ts';
import { handlesOf } from '../../objects/handles.ts';
import { handleIndex, objectParameter } from '../../objects/targets.ts';
import { curveFrom, drawnCurveOf } from './draw-curve.ts';
import { isPolyline, listedPoints, withListedPoints } from './point-lists.ts';

/** Halfway between its neighbours, or one more leg beyond an open end. In the curve's own coordinates. */
function usualPlace(document: ModelDocument, object: LiveObject, at: number): Vec3 {
  const { points, ...style } = drawnCurveOf(document, object);
  const count = points.length;
  if (!style.closed && at === 0) return lerp(points[1], points[0], 2);
  if (!style.closed && at === count) return lerp(points[count - 2], points[count - 1], 2);
  const leg = (at + count - 1) % count;
  return style.by === 'through'
    ? evaluate(curveFrom(points, style)[leg], 0.5)
    : lerp(points[leg], points[at % count], 0.5);
}

export const insertPoint = defineCommand({
  name: 'insertPoint',
  title: 'Insert Point',
  description: 'Adds a point to a drawn curve. `delete` with `handles` takes points away.',
  group: 'Points',
  unlisted: true,
  parameters: {
    object: objectParameter,
    at: numberParameter({
      label: 'At',
      description:
        'The position that the new point takes: 0 is before the first, and their number after the last.',
      integer: true,
      min: 0,
    }),
    point: optional(
      vectorParameter({
        label: 'Point',
        description:
          'Where it goes. By default halfway between its neighbours, or one more leg beyond an end.',
        measure: 'length',
      }),
    ),
  },
  run(document, { object, at, point }, given) {
    const list = listedPoints(object);
    if (at > list.length)
      throw new CommandError(
        `${quoted(object.name)} has ${counted(list.length, 'point')}, so "at" can be at most ${list.length}.`,
      );
    const back = object.placement && inverseOf(object.placement);
    const written = !point ? usualPlace(document, object, at) : back ? mapPoint(back, point) : given.point;
    list.splice(at, 0, { written, isCorner: false });
    return {
      document: withListedPoints(document, object, list),
      selection: selectionOf({ handles: [{ object: object.id, index: at }] }),
    };
  },
});

const positionSchema = z.number().int().min(0);

export const setCorner = defineCommand({
  name: 'setCorner',
  title: 'Corner or Smooth',
  description:
    'Makes points of a drawn curve corners, or smooth again. Straight lines with a smooth point become a curve through their points.',
  group: 'Points',
  unlisted: true,
  parameters: {
    object: objectParameter,
    handle: plainParameter<number | number[]>(
      { label: 'Points', description: 'The position of a point, from 0, or a list of them.' },
      z.union([positionSchema, z.array(positionSchema).min(1)]),
      { type: 'none' },
    ),
    corner: toggleParameter({ label: 'Corner', description: '`false` makes them smooth.', default: true }),
  },
  run(document, { object, handle, corner }) {
    const list = listedPoints(object);
    const handles = handlesOf(document, object);
    const chosen = new Set([handle].flat().map((name) => handleIndex(object, handles, name)));
    const isStraight = isPolyline(object);
    if (isStraight && corner) return { document };
    const marked = list.map(({ written, isCorner }, at) => ({
      written,
      isCorner: chosen.has(at) ? corner : isCorner || isStraight,
    }));
    return { document: withListedPoints(document, object, marked, isStraight ? { by: 'through' } : {}) };
  },
});
