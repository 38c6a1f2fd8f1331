import {
  areaVector,
  centroidOf,
  evenParameters,
  isClosed,
  pointsAlong,
} from '../../../construct/curves/chain.ts';
import { planeOfOutline, type OutlinePlane } from '../../../construct/curves/nesting.ts';
import { clashOfPrisms, extrusion } from '../../../construct/surfaces/extrude.ts';
import { boundsOfPoints, diagonalOf } from '../../../math/bounds.ts';
import { AXES, dot, length, normalize, scale, subtract } from '../../../math/vec3.ts';
import { CommandError } from '../../framework/command.ts';
import { shapeArguments } from '../../framework/needs.ts';
import { vectorParameter } from '../../framework/parameters.ts';
import { addObject, defineObject } from '../../objects/define-object.ts';
import { lengthDimension } from '../../objects/dimensions.ts';
import { builtInto, draftInto, intoParameters, solidUnder } from '../../solids/extrude-into.ts';
import { curveInputs, inputsOf, linkedUp, needsCurves, selectedInputs } from './curve-inputs.ts';
import { builtTubes, capsParameter, clashNotes } from './tubes.ts';

const SAMPLES = 24;

export const extrude = defineObject({
  name: 'extrude',
  title: 'Extrude',
  description: 'Drags curves or edges along a straight line. It can add to a solid, or cut from it.',
  group: 'Surface',
  parameters: {
    ...curveInputs,
    by: vectorParameter({
      label: 'By',
      means: 'shift',
      description: 'The direction and the distance.',
      measure: 'length',
    }),
    caps: capsParameter,
    ...intoParameters,
  },
  needs: needsCurves('Select a curve or an edge.'),
  suggest(selection, document) {
    const inputs = inputsOf(document, selectedInputs(selection, document));
    const chains = linkedUp(inputs);
    const [chain] = chains;
    const points = pointsAlong(chain, evenParameters(SAMPLES));
    const bounds = boundsOfPoints(points.flat());
    const [facing, sides] = [areaVector(points).map(Math.abs), subtract(bounds.max, bounds.min)];
    const axis = [2, 1, 0].sort((a, b) => facing[b] - facing[a] || sides[a] - sides[b])[0];
    const distance = Number((diagonalOf(bounds) / 2).toPrecision(1));
    const isDrawn = selection.edges.length + selection.trims.length === 0;
    const solid = isDrawn ? solidUnder(document, chain, inputs.tolerance) : undefined;
    const caps = isDrawn && chains.every((each) => isClosed(each, inputs.tolerance));
    if (!solid) return { by: scale(AXES[axis], distance), ...(caps && { caps }) };
    const by = scale(solid.outward, distance);
    return { by, solid: shapeArguments(solid.patches, document).patch };
  },
  noun: 'Extrusion',
  irrelevant: ({ solid, operation }) =>
    solid === undefined ? ['operation'] : operation === 'new' ? [] : ['caps'],
  usesUp: ['solid'],
  run: (document, values, written) =>
    values.operation === 'new'
      ? addObject('extrude', document, { ...values, solid: undefined }, written)
      : undefined,
  editing: ({ operation }) => (operation === 'new' ? { solid: null } : {}),
  freed: (free, { inputs }) => (inputs.solid?.length ? free : undefined),
  draft({ by, solid, operation, ...given }, meshesOf, { document }) {
    const inputs = inputsOf(document, given);
    return (
      solid &&
      draftInto({ chains: linkedUp(inputs), by, tolerance: inputs.tolerance }, meshesOf(solid), operation)
    );
  },
  build({ by, caps, solid, operation, ...given }, { document, live }) {
    if (length(by) === 0) throw new CommandError('The distance is 0.');
    const inputs = inputsOf(document, given);
    if (solid)
      return builtInto(
        document,
        { chains: linkedUp(inputs), by, tolerance: inputs.tolerance },
        solid,
        operation,
      );
    if (operation === 'add' || operation === 'cut')
      throw new CommandError('Give the "solid" to add to or cut from.');
    const [chains, { tolerance }] = [linkedUp(inputs), inputs];
    const tubes = chains.map((chain, at) => ({
      skin: extrusion(chain, by).map((net) => [net]),
      prefix: `${at}.`,
    }));
    const notes = [...clashNotes(caps ? clashOfPrisms(chains, by, tolerance) : undefined)];
    const liesFlat = (plane: OutlinePlane | undefined): boolean =>
      plane !== undefined && Math.abs(dot(by, plane.axis)) <= tolerance;
    if (chains.some((chain) => liesFlat(planeOfOutline(chain, tolerance))))
      notes.push({
        level: 'warning',
        text: 'The outline is moved within its own plane, so the extrusion is flat and encloses nothing.',
      });
    return builtTubes(tubes, { caps, live, tolerance, notes });
  },
  dimensions({ by, solid, ...given }, { document }) {
    const inputs = inputsOf(document, given);
    const [chain] = linkedUp(inputs);
    const from = isClosed(chain, inputs.tolerance)
      ? centroidOf(pointsAlong(chain, evenParameters(SAMPLES, true)))
      : pointsAlong(chain, [0.5])[0];
    const axis = normalize(by);
    const handle = lengthDimension('distance', 'Distance', from, axis, length(by), (distance) => ({
      by: scale(axis, distance),
    }));
    // On a solid the handle passes through the face, from a boss to a hole.
    return [
      solid
        ? { ...handle, movedTo: (point) => ({ by: scale(axis, dot(subtract(point, from), axis)) }) }
        : handle,
    ];
  },
});
