import { frameMatrix } from '../../math/affine.ts';
import { add, addScaled, type Vec3 } from '../../math/vec3.ts';
import { shapeOf } from '../../model/document.ts';
import { legDirection, surfaceFrame } from '../../model/point-frames.ts';
import { defineCommand } from '../framework/command.ts';
import { choiceParameter, vectorParameter } from '../framework/parameters.ts';
import { deform, falloffParameter, NEEDS_SUBJECT, subjectParameters } from './deform.ts';

export const MOVE_FRAMES = [
  ['world', 'World'],
  ['surface', 'Surface'],
  ['polygon', 'Polygon'],
] as const;
export type MoveFrame = (typeof MOVE_FRAMES)[number][0];

export const move = defineCommand({
  name: 'move',
  title: 'Move',
  description: 'Moves control points, patches or curves by exactly this much.',
  group: 'Transform',
  parameters: {
    ...subjectParameters,
    by: vectorParameter({
      label: 'By',
      means: 'shift',
      description: 'The distance along each of the three axes.',
      measure: 'length',
    }),
    along: choiceParameter({
      label: 'Axes',
      description:
        "For `points`: X, Y and Z; or each point's own u, v and normal; or the legs of the control polygon in u and v, and the normal.",
      default: 'world',
      options: MOVE_FRAMES,
    }),
    falloff: falloffParameter,
  },
  needs: NEEDS_SUBJECT,
  suggest: () => ({ by: [0, 0, 0] }),
  irrelevant: ({ points, handles }) => (points ? [] : handles ? ['along'] : ['along', 'falloff']),
  run: (document, { by, along, ...subject }) =>
    deform(
      document,
      subject,
      (point, ref) => {
        if (along === 'world' || !subject.points || !ref) return add(point, by);
        const { shape: id, index } = ref;
        const shape = shapeOf(document, id);
        const axes = [...surfaceFrame(shape, index)];
        if (along === 'polygon')
          for (const axis of [0, 1] as const) axes[axis] = legDirection(shape, index, axis, by[axis] >= 0);
        return axes.reduce<Vec3>((moved, direction, axis) => addScaled(moved, direction, by[axis]), point);
      },
      along === 'world' || !subject.points ? frameMatrix(by) : undefined,
    ),
});
