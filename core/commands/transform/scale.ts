import { linearAbout } from '../../math/affine.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { CommandError, defineCommand } from '../framework/command.ts';
import { centerParameter, numberParameter, vectorParameter } from '../framework/parameters.ts';
import { deform, falloffParameter, NEEDS_SUBJECT, selectionCenter, subjectParameters } from './deform.ts';

export const scale = defineCommand({
  name: 'scale',
  title: 'Scale',
  description: 'Scales control points, patches or curves from a centre.',
  group: 'Transform',
  parameters: {
    ...subjectParameters,
    factor: numberParameter({
      label: 'Factor',
      description: 'Scales all three axes alike.',
      default: 1,
      above: 0,
      step: 0.05,
      slider: [0.1, 3],
    }),
    stretch: vectorParameter({
      label: 'Stretch',
      description: 'A further factor along X, Y and Z. 0 flattens points.',
      default: [1, 1, 1],
      min: 0,
      step: 0.05,
    }),
    center: centerParameter('The point that stays.'),
    falloff: falloffParameter,
  },
  needs: NEEDS_SUBJECT,
  suggest: (selection, document) => ({ center: selectionCenter(selection, document) }),
  irrelevant: ({ points, handles }) => (points || handles ? [] : ['falloff']),
  run(document, { factor, stretch, center, ...subject }) {
    if (stretch.every((each) => each === 0))
      throw new CommandError('A stretch of 0 on every axis would leave one point.');
    const scaled = (point: Vec3, axis: number): number =>
      factor * stretch[axis] === 1
        ? point[axis]
        : center[axis] + (point[axis] - center[axis]) * factor * stretch[axis];
    const matrix = linearAbout(center, ([x, y, z]) => [
      x * factor * stretch[0],
      y * factor * stretch[1],
      z * factor * stretch[2],
    ]);
    return deform(
      document,
      subject,
      (point) => [scaled(point, 0), scaled(point, 1), scaled(point, 2)],
      matrix,
    );
  },
});
