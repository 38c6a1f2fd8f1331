import {
  areaVector,
  evenParameters,
  isClosed,
  mappedChain,
  pointsAlong,
} from '../../../construct/curves/chain.ts';
import { caps, extrusion } from '../../../construct/surfaces/extrude.ts';
import { facingOutward } from '../../../construct/surfaces/nets.ts';
import { boundsOfPoints, diagonalOf } from '../../../math/bounds.ts';
import { add, AXES, length, scale, subtract } from '../../../math/vec3.ts';
import { CommandError, defineCommand, type Parameter } from '../../framework/command.ts';
import { toggleParameter, vectorParameter } from '../../framework/parameters.ts';
import { addObject, objectName } from '../add-object.ts';
import { curveInputs, inputsOf, linkedUp, needsCurves, selectedInputs } from './curve-inputs.ts';

const SAMPLES = 24;

export const capsParameter: Parameter<boolean> = toggleParameter({
  label: 'Close the ends',
  description: 'Closes each end of a closed curve with patches that fan out from its middle.',
  default: false,
});

export const extrude = defineCommand({
  name: 'extrude',
  title: 'Extrude',
  description: 'Drags curves or edges along a straight line.',
  group: 'Surface',
  parameters: {
    ...curveInputs,
    by: vectorParameter({ label: 'By', description: 'The direction and the distance.', measure: 'length' }),
    caps: capsParameter,
    name: objectName,
  },
  needs: needsCurves('Select a curve or an edge.'),
  suggest(selection, document) {
    const points = pointsAlong(
      linkedUp(inputsOf(document, selectedInputs(selection, document)))[0],
      evenParameters(SAMPLES),
    );
    const bounds = boundsOfPoints(points.flat());
    const [facing, sides] = [areaVector(points).map(Math.abs), subtract(bounds.max, bounds.min)];
    const axis = [2, 1, 0].sort((a, b) => facing[b] - facing[a] || sides[a] - sides[b])[0];
    return { by: scale(AXES[axis], Number((diagonalOf(bounds) / 2).toPrecision(1))) };
  },
  run(document, { by, caps: capped, name = 'Extrusion', ...given }) {
    if (length(by) === 0) throw new CommandError('The distance is 0.');
    const inputs = inputsOf(document, given);
    const nets = linkedUp(inputs).flatMap((chain) => {
      if (capped && !isClosed(chain, inputs.tolerance))
        throw new CommandError('Only closed curves can be capped.');
      return facingOutward([
        ...extrusion(chain, by),
        ...(capped
          ? caps(
              chain,
              mappedChain(chain, (point) => add(point, by)),
            )
          : []),
      ]);
    });
    return addObject(document, nets, name);
  },
});
