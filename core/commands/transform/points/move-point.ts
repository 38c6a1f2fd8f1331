import { add } from '../../../math/vec3.ts';
import { defineCommand } from '../../framework/command.ts';
import { plainParameter, vectorParameter } from '../../framework/parameters.ts';
import {
  onlyShape,
  placeSchema,
  resolvePoint,
  shapeParameters,
  shapeTarget,
} from '../../framework/targets.ts';
import { placePoints } from './point-edits.ts';

export const movePoint = defineCommand({
  name: 'movePoint',
  title: 'Move Point',
  description: 'Moves one control point by exactly this much. Every join still holds afterwards.',
  group: 'Points',
  unlisted: true,
  parameters: {
    ...shapeParameters,
    point: plainParameter(
      { label: 'Point', description: '`[i, j]` on a patch, `i` on a curve.' },
      placeSchema,
      { type: 'none' },
    ),
    by: vectorParameter({ label: 'By', description: 'How far to move.', measure: 'length' }),
  },
  run(document, { point, by, ...target }) {
    const ref = resolvePoint({ ...shapeTarget(onlyShape(target).id, document), point }, document);
    return placePoints(document, [ref], (old) => add(old, by));
  },
});
