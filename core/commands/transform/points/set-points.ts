import { defineCommand, type Parameter } from '../../framework/command.ts';
import { NEEDS_POINTS } from '../../framework/needs.ts';
import { numberParameter, optional } from '../../framework/parameters.ts';
import { pointsParameter } from '../../framework/targets.ts';
import { placePoints } from './point-edits.ts';

function coordinate(label: string): Parameter<number | undefined> {
  return optional(
    numberParameter({ label, description: `The new ${label}, if it changes.`, measure: 'length' }),
  );
}

export const setPoints = defineCommand({
  name: 'setPoints',
  title: 'Set Coordinates',
  description: 'Gives control points the same X, Y or Z.',
  group: 'Points',
  parameters: { points: pointsParameter, x: coordinate('X'), y: coordinate('Y'), z: coordinate('Z') },
  needs: NEEDS_POINTS,
  run: (document, { points, x, y, z }) =>
    placePoints(document, points, (old) => [x ?? old[0], y ?? old[1], z ?? old[2]]),
});
