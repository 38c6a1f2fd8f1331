import { principalAxes } from '../../../math/principal-axes.ts';
import { addScaled, dot, subtract } from '../../../math/vec3.ts';
import { CommandError, defineCommand } from '../../framework/command.ts';
import { choiceParameter } from '../../framework/parameters.ts';
import { handlePositions } from '../../objects/handles.ts';
import { NEEDS_SUBJECT, positionOf, selectedPoints } from '../deform.ts';
import { placePointsAndHandles, pointOrHandleParameters } from './point-edits.ts';

export const alignPoints = defineCommand({
  name: 'alignPoints',
  title: 'Flatten or Align',
  description:
    'Moves control points or handles onto the plane or the line that fits them best, or to their mean X, Y or Z.',
  group: 'Points',
  parameters: {
    ...pointOrHandleParameters,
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
    prompt: 'Select two or more control points or handles, or an edge.',
    isMet: (selection, document) =>
      selectedPoints(selection, document).length + selection.handles.length >= 2,
    argumentsFor: (selection, document) => NEEDS_SUBJECT.argumentsFor({ ...selection, shapes: [] }, document),
  },
  run(document, { onto, ...subject }) {
    const { points = [], handles = [] } = subject;
    if (points.length + handles.length === 0) throw new CommandError('Give "points" or "handles".');
    const { center, axes } = principalAxes([
      ...points.map((point) => positionOf(point, document)),
      ...handlePositions(handles, document),
    ]);
    return placePointsAndHandles(document, subject, (point) => {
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
