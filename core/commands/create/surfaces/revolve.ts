import { evenParameters, pointsAlong } from '../../../construct/curves/chain.ts';
import { revolution } from '../../../construct/surfaces/revolve.ts';
import { boundsOfPoints } from '../../../math/bounds.ts';
import { addScaled, AXES, cross, length, normalize, subtract, type Vec3 } from '../../../math/vec3.ts';
import { CommandError } from '../../framework/command.ts';
import { numberParameter } from '../../framework/parameters.ts';
import { defineObject } from '../../objects/define-object.ts';
import { angleDimension } from '../../objects/dimensions.ts';
import { gridPieces, outwardPieces } from '../../objects/pieces.ts';
import { axisParameters } from '../../transform/axis.ts';
import { curveInputs, inputsOf, linkedUp, needsCurves, selectedInputs } from './curve-inputs.ts';

const SAMPLES = 16;
/** Of the largest radius. */
const HANDLE_CLEARANCE = 0.5;

export const revolve = defineObject({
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
  },
  needs: needsCurves('Select the profile: a curve or an edge.'),
  suggest(selection, document) {
    const { chains, tolerance } = inputsOf(document, selectedInputs(selection, document));
    const { min, max } = boundsOfPoints(chains.flat().flatMap(({ points }) => [...points]));
    // A profile on the ground would only sweep a flat ring about Z.
    if (max[2] - min[2] > tolerance) return {};
    return { axis: AXES[min[1] * max[1] < 0 && min[0] * max[0] >= 0 ? 1 : 0] };
  },
  noun: 'Revolution',
  build({ angle, axis, center, ...given }, { document }) {
    if (angle === 0) throw new CommandError('The angle is 0.');
    const inputs = inputsOf(document, given);
    const pieces = linkedUp(inputs).flatMap((chain, at) =>
      outwardPieces(
        gridPieces(
          chain.map((curve) => revolution([curve], center, axis, angle, inputs.tolerance)),
          `${at}.`,
        ),
      ),
    );
    if (pieces.length === 0) throw new CommandError('The curve lies on the axis.');
    return { pieces };
  },
  anchors: ['center'],
  dimensions(values, { document }) {
    // The handle stands a little outside the widest place, clear of the profile's own.
    const axis = normalize(values.axis);
    const armOf = (point: Vec3): Vec3 => cross(axis, cross(subtract(point, values.center), axis));
    const samples = inputsOf(document, values).chains.flatMap((chain) =>
      pointsAlong(chain, evenParameters(SAMPLES)),
    );
    const widest = samples.reduce((best, point) =>
      length(armOf(point)) > length(armOf(best)) ? point : best,
    );
    return angleDimension(addScaled(widest, armOf(widest), HANDLE_CLEARANCE), values);
  },
});
