import { principalAxes } from '../../../math/principal-axes.ts';
import { addScaled, dot, subtract } from '../../../math/vec3.ts';
import { placePoints } from './point-edits.ts';
import { defineCommand } from '../../framework/command.ts';
import { choiceParameter } from '../../framework/parameters.ts';
import { pointsParameter, pointTarget } from '../../framework/targets.ts';
import { positionOf, selectedPoints } from '../deform.ts';

export const alignPoints = defineCommand({
  name: 'alignPoints',
  title: 'Flatten or Align',
  description:
    'Moves control points onto the plane or the line that fits them best, or to their mean X, Y or Z.',
  group: 'Points',
  parameters: {
    points: pointsParameter,
    onto: choiceParameter({
      label: 'Onto',
      description: 'Where the points go, each by the shortest way.',
      default: 'plane',
      options: [
        ['plane', 'Plane'],
        ['line', 'Line'],
        ['x', 'X'],
        ['y', 'Y'],
        ['z', 'Z'],
      ],
    }),
  },
  needs: {
    prompt: 'Select two or more control points, or an edge.',
    isMet: (selection, document) => selectedPoints(selection, document).length >= 2,
    argumentsFor: (selection, document) => ({
      points: selectedPoints(selection, document).map((point) => pointTarget(point, document)),
    }),
  },
  run(document, { points, onto }) {
    const { center, axes } = principalAxes(points.map((point) => positionOf(point, document)));
    return placePoints(document, points, (point) => {
      const along = (axis: number): number => dot(subtract(point, center), axes[axis]);
      if (onto === 'plane') return addScaled(point, axes[2], -along(2));
      if (onto === 'line') return addScaled(center, axes[0], along(0));
      return [
        onto === 'x' ? center[0] : point[0],
        onto === 'y' ? center[1] : point[1],
        onto === 'z' ? center[2] : point[2],
      ];
    });
  },
});
