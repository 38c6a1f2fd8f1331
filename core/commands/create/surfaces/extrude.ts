import {
  areaVector,
  centroidOf,
  evenParameters,
  isClosed,
  mappedChain,
  pointsAlong,
} from '../../../construct/curves/chain.ts';
import { caps, extrusion } from '../../../construct/surfaces/extrude.ts';
import { boundsOfPoints, diagonalOf } from '../../../math/bounds.ts';
import { add, AXES, length, normalize, scale, subtract } from '../../../math/vec3.ts';
import { CommandError, type Parameter } from '../../framework/command.ts';
import { toggleParameter, vectorParameter } from '../../framework/parameters.ts';
import { defineObject } from '../../objects/define-object.ts';
import { lengthDimension } from '../../objects/dimensions.ts';
import { capPieces, gridPieces, outwardPieces } from '../../objects/pieces.ts';
import { curveInputs, inputsOf, linkedUp, needsCurves, selectedInputs } from './curve-inputs.ts';

const SAMPLES = 24;

export const capsParameter: Parameter<boolean> = toggleParameter({
  label: 'Close the ends',
  description: 'Closes each end of a closed curve with patches that fan out from its middle.',
  default: false,
});

export const extrude = defineObject({
  name: 'extrude',
  title: 'Extrude',
  description: 'Drags curves or edges along a straight line.',
  group: 'Surface',
  parameters: {
    ...curveInputs,
    by: vectorParameter({ label: 'By', description: 'The direction and the distance.', measure: 'length' }),
    caps: capsParameter,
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
  noun: 'Extrusion',
  build({ by, caps: capped, ...given }, { document }) {
    if (length(by) === 0) throw new CommandError('The distance is 0.');
    const inputs = inputsOf(document, given);
    const pieces = linkedUp(inputs).flatMap((chain, at) => {
      if (capped && !isClosed(chain, inputs.tolerance))
        throw new CommandError('Only closed curves can be capped.');
      const lids = capped
        ? caps(
            chain,
            mappedChain(chain, (point) => add(point, by)),
          )
        : [];
      return outwardPieces([...gridPieces([extrusion(chain, by)], `${at}.`), ...capPieces(lids, `${at}.`)]);
    });
    return { pieces };
  },
  dimensions({ by, ...given }, { document }) {
    const inputs = inputsOf(document, given);
    const [chain] = linkedUp(inputs);
    const from = isClosed(chain, inputs.tolerance)
      ? centroidOf(pointsAlong(chain, evenParameters(SAMPLES, true)))
      : pointsAlong(chain, [0.5])[0];
    return [
      lengthDimension('distance', 'Distance', from, normalize(by), length(by), (distance) => ({
        by: scale(normalize(by), distance),
      })),
    ];
  },
});
