import { weightAt } from '../../../bezier/net.ts';
import { shapeOf } from '../../../model/document.ts';
import { CommandError, defineCommand } from '../../framework/command.ts';
import { NEEDS_POINTS } from '../../framework/needs.ts';
import { numberParameter } from '../../framework/parameters.ts';
import { handleArguments } from '../../objects/targets.ts';
import { handleWeights, weighHandles } from '../../splines/weights.ts';
import { pointOrHandleParameters, weighPoints } from './point-edits.ts';

export const setWeight = defineCommand({
  name: 'setWeight',
  title: 'Set Weight',
  description:
    'Sets the weight of control points, or of the handles of a spline. A heavier point pulls the shape closer.',
  group: 'Points',
  parameters: {
    ...pointOrHandleParameters,
    weight: numberParameter({
      label: 'Weight',
      description: 'Any positive number; 1 is neutral.',
      above: 0,
      step: 0.05,
      slider: [0.05, 5],
    }),
  },
  needs: {
    prompt: NEEDS_POINTS.prompt,
    isMet: ({ points, handles }) => points.length + handles.length > 0,
    argumentsFor: (selection, document) => ({
      ...(selection.points.length > 0 && NEEDS_POINTS.argumentsFor(selection, document)),
      ...handleArguments(selection),
    }),
  },
  suggest: ({ points: [first], handles }, document) => ({
    weight: first
      ? weightAt(shapeOf(document, first.shape), first.index)
      : (handleWeights(document, handles)?.[0] ?? 1),
  }),
  run(document, { points = [], handles = [], weight }) {
    if (points.length + handles.length === 0) throw new CommandError('Give "points" or "handles".');
    const weighed = weighPoints(document, points, weight);
    return { ...weighed, document: weighHandles(weighed.document, handles, weight) };
  },
});
