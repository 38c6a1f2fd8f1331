import { facingOutward } from '../../../construct/surfaces/nets.ts';
import { revolution } from '../../../construct/surfaces/revolve.ts';
import { boundsOfPoints } from '../../../math/bounds.ts';
import { AXES } from '../../../math/vec3.ts';
import { axisParameters } from '../../transform/axis.ts';
import { CommandError, defineCommand } from '../../framework/command.ts';
import { numberParameter } from '../../framework/parameters.ts';
import { addObject, objectName } from '../add-object.ts';
import { curveInputs, inputsOf, linkedUp, needsCurves, selectedInputs } from './curve-inputs.ts';

export const revolve = defineCommand({
  name: 'revolve',
  title: 'Revolve',
  description: 'Turns curves or edges about an axis, exactly, by any angle.',
  group: 'Surface',
  parameters: {
    ...curveInputs,
    angle: numberParameter({
      label: 'Angle',
      description: 'In degrees; a negative angle turns clockwise.',
      default: 360,
      min: -360,
      max: 360,
      step: 5,
      slider: [5, 360],
      measure: 'angle',
    }),
    ...axisParameters,
    name: objectName,
  },
  needs: needsCurves('Select the profile: a curve or an edge.'),
  suggest(selection, document) {
    const { chains, tolerance } = inputsOf(document, selectedInputs(selection, document));
    const { min, max } = boundsOfPoints(chains.flat().flatMap(({ points }) => [...points]));
    // A profile on the ground would only sweep a flat ring about Z.
    if (max[2] - min[2] > tolerance) return {};
    return { axis: AXES[min[1] * max[1] < 0 && min[0] * max[0] >= 0 ? 1 : 0] };
  },
  run(document, { angle, axis, center, name = 'Revolution', ...given }) {
    if (angle === 0) throw new CommandError('The angle is 0.');
    const inputs = inputsOf(document, given);
    const nets = linkedUp(inputs).flatMap((chain) =>
      facingOutward(revolution(chain, center, axis, angle, inputs.tolerance)),
    );
    if (nets.length === 0) throw new CommandError('The curve lies on the axis.');
    return addObject(document, nets, name);
  },
});
