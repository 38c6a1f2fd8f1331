import { defineCommand, type Parameter } from '../../framework/command.ts';
import { NEEDS_POINTS } from '../../framework/needs.ts';
import { numberParameter, optional } from '../../framework/parameters.ts';
import { handleArguments } from '../../objects/targets.ts';
import { placePointsAndHandles, pointOrHandleParameters } from './point-edits.ts';

function coordinate(label: string): Parameter<number | undefined> {
  return optional(
    numberParameter({ label, description: `The new ${label}, if it changes.`, measure: 'length' }),
  );
}

export const setPoints = defineCommand({
  name: 'setPoints',
  title: 'Set Coordinates',
  description: 'Gives control points or handles the same X, Y or Z.',
  group: 'Points',
  parameters: { ...pointOrHandleParameters, x: coordinate('X'), y: coordinate('Y'), z: coordinate('Z') },
  needs: {
    prompt: 'Select control points or handles.',
    isMet: ({ points, handles }) => points.length + handles.length > 0,
    argumentsFor: (selection, document) => ({
      ...(selection.points.length > 0 && NEEDS_POINTS.argumentsFor(selection, document)),
      ...handleArguments(selection),
    }),
  },
  run: (document, { x, y, z, ...subject }) =>
    placePointsAndHandles(document, subject, (old) => [x ?? old[0], y ?? old[1], z ?? old[2]]),
});
