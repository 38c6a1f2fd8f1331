import { linearAbout } from '../../math/affine.ts';
import { rotationAbout } from '../../math/rotation.ts';
import { ORIGIN } from '../../math/vec3.ts';
import { defineCommand } from '../framework/command.ts';
import { numberParameter } from '../framework/parameters.ts';
import { axisParameters } from './axis.ts';
import { deform, falloffParameter, NEEDS_SUBJECT, selectionCenter, subjectParameters } from './deform.ts';

export const rotate = defineCommand({
  name: 'rotate',
  title: 'Rotate',
  description: 'Turns control points, patches or curves about an axis.',
  group: 'Transform',
  parameters: {
    ...subjectParameters,
    angle: numberParameter({
      label: 'Angle',
      description: 'In degrees, counter-clockwise as seen from the tip of the axis.',
      measure: 'angle',
      slider: [-180, 180],
      step: 1,
    }),
    ...axisParameters,
    falloff: falloffParameter,
  },
  needs: NEEDS_SUBJECT,
  suggest: (selection, document) => ({ angle: 0, center: selectionCenter(selection, document) }),
  irrelevant: ({ points, handles }) => (points || handles ? [] : ['falloff']),
  run: (document, { angle, axis, center, ...subject }) =>
    deform(
      document,
      subject,
      rotationAbout(center, axis, angle),
      linearAbout(center, rotationAbout(ORIGIN, axis, angle)),
    ),
});
