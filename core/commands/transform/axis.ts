import { length, type Vec3 } from '../../math/vec3.ts';
import { CommandError, type Parameter } from '../framework/command.ts';
import { centerParameter, vectorParameter, type Described } from '../framework/parameters.ts';

/** A vector that stands for a direction, and so may not be zero. */
export function directionParameter(described: Described<Vec3>): Parameter<Vec3> {
  return {
    ...vectorParameter({ ...described, means: 'direction' }),
    resolve(argument) {
      if (length(argument as Vec3) > 0) return argument as Vec3;
      throw new CommandError(
        `The ${described.label.toLowerCase()} has no direction: all three numbers are 0.`,
      );
    },
  };
}

/** The line that something turns about. */
export const axisParameters: Readonly<Record<'axis' | 'center', Parameter<Vec3>>> = {
  axis: directionParameter({ label: 'Axis', description: 'The direction of the axis.', default: [0, 0, 1] }),
  center: centerParameter('A point on the axis.'),
};
