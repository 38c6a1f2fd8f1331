import { weightAt } from '../../../bezier/net.ts';
import { shapeOf } from '../../../model/document.ts';
import { defineCommand } from '../../framework/command.ts';
import { NEEDS_POINTS } from '../../framework/needs.ts';
import { numberParameter } from '../../framework/parameters.ts';
import { pointsParameter } from '../../framework/targets.ts';
import { weighPoints } from './point-edits.ts';

export const setWeight = defineCommand({
  name: 'setWeight',
  title: 'Set Weight',
  description: 'Sets the weight of control points. A heavier point pulls the shape closer.',
  group: 'Points',
  parameters: {
    points: pointsParameter,
    weight: numberParameter({
      label: 'Weight',
      description: 'Any positive number; 1 is neutral.',
      above: 0,
      step: 0.05,
      slider: [0.05, 5],
    }),
  },
  needs: NEEDS_POINTS,
  suggest: ({ points: [first] }, document) => ({
    weight: weightAt(shapeOf(document, first.shape), first.index),
  }),
  run: (document, { points, weight }) => weighPoints(document, points, weight),
});
