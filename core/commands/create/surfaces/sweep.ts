import { evenParameters, isClosed, pointsAlong, type Chain } from '../../../construct/curves/chain.ts';
import { skinCaps } from '../../../construct/surfaces/loft.ts';
import { sweep as sweepAlong } from '../../../construct/surfaces/sweep.ts';
import { boundsOfPoints, diagonalOf } from '../../../math/bounds.ts';
import { distance } from '../../../math/vec3.ts';
import type { ModelDocument } from '../../../model/document.ts';
import type { Curve } from '../../../model/shapes.ts';
import { roundedNumber } from '../../../support/text.ts';
import { CommandError, type Arguments, type Note } from '../../framework/command.ts';
import { shapeArguments } from '../../framework/needs.ts';
import { numberParameter, optional, toggleParameter } from '../../framework/parameters.ts';
import { curvesParameter } from '../../framework/targets.ts';
import { trimsParameter, trimTarget } from '../../framework/trim-targets.ts';
import { defineObject } from '../../objects/define-object.ts';
import { capPieces, gridPieces, outwardPieces } from '../../objects/pieces.ts';
import {
  curveInputs,
  inputArguments,
  inputsOf,
  joinedChains,
  linkedUp,
  sectionsOf,
  selectedInputs,
} from './curve-inputs.ts';
import { capsParameter } from './extrude.ts';

const SAMPLES = 16;

/** Of several chains the rail is the one that passes all the others; of two, the open one, or else the larger. */
function likelyRail(chains: readonly Chain[], tolerance: number): number {
  const samples = chains.map((chain) => pointsAlong(chain, evenParameters(SAMPLES)));
  const scores = samples.map((own, at) => {
    if (chains.length === 2)
      return diagonalOf(boundsOfPoints(own.flat())) * (isClosed(chains[at], tolerance) ? 0.5 : 1);
    return -Math.max(
      ...samples.map((other) =>
        Math.min(...other.flatMap((point) => own.map((mine) => distance(point, mine)))),
      ),
    );
  });
  return scores.indexOf(Math.max(...scores));
}

function roles(rail: readonly Curve[], all: readonly Curve[], document: ModelDocument): Arguments {
  return {
    ...shapeArguments(
      all.filter((curve) => !rail.includes(curve)),
      document,
    ),
    rail: shapeArguments(rail, document).curve,
  };
}

export const sweep = defineObject({
  name: 'sweep',
  title: 'Sweep',
  description:
    'Carries a profile along a rail. It can grow and twist on the way, and several profiles blend into each other.',
  group: 'Surface',
  parameters: {
    ...curveInputs,
    rail: {
      ...optional(curvesParameter),
      label: 'Rail',
      description: 'The curves to follow, which make one smooth chain.',
    },
    railTrims: {
      ...optional(trimsParameter),
      label: 'Rail edges',
      description: 'Edges of trimmed faces to follow, in place of `rail`.',
    },
    scale: numberParameter({
      label: 'End scale',
      description: 'The size at the end over the size at the start.',
      default: 1,
      above: 0,
      step: 0.05,
      slider: [0.1, 3],
    }),
    twist: numberParameter({
      label: 'Twist',
      description: 'How far the profile turns about the rail, over the whole way.',
      default: 0,
      min: -3600,
      max: 3600,
      step: 5,
      slider: [-360, 360],
      measure: 'angle',
    }),
    square: toggleParameter({
      label: 'Stand the profile on the rail',
      description:
        'Centres each profile on the rail and turns it square to it. Otherwise it is taken where it lies.',
      default: false,
    }),
    caps: capsParameter,
  },
  needs: {
    prompt: 'Select a rail curve and one or more profiles.',
    isMet(selection, document) {
      const { curve = [], edges = [], trims = [] } = selectedInputs(selection, document);
      return curve.length > 0 && joinedChains(curve, document).length + edges.length + trims.length >= 2;
    },
    argumentsFor(selection, document) {
      const { curve = [], edges, trims } = selectedInputs(selection, document);
      const sets = joinedChains(curve, document);
      if (sets.length === 1 && trims?.length && !edges?.length) {
        // An edge of a part and one curve: either may be the rail.
        const onPart = inputsOf(document, { trims });
        if (likelyRail([sets[0].chain, linkedUp(onPart)[0]], onPart.tolerance) === 1)
          return { ...shapeArguments(curve, document), railTrims: trims.map(trimTarget) };
      }
      const rail =
        sets[
          likelyRail(
            sets.map(({ chain }) => chain),
            inputsOf(document, { curve, edges }).tolerance,
          )
        ];
      return {
        ...inputArguments({ curve: [], edges, trims }, document),
        ...roles(rail.curves, curve, document),
      };
    },
  },
  noun: 'Sweep',
  build({ rail = [], railTrims, scale, twist, square, caps, ...given }, { document }) {
    if (rail.length === 0 && !railTrims) throw new CommandError('"rail" is missing.');
    const [path, ...others] = linkedUp(inputsOf(document, { curve: rail, trims: railTrims }));
    if (others.length > 0) throw new CommandError('The curves of the rail must meet end to end.');
    const inputs = inputsOf(document, given);
    const { tolerance } = inputs;
    const profiles = linkedUp(inputs).length === 1 ? linkedUp(inputs) : sectionsOf(inputs);
    const { patches, deviation } = sweepAlong(profiles, path, { scale, twist, square, tolerance });
    const pieces = outwardPieces([
      ...gridPieces(patches),
      ...capPieces(caps && !isClosed(path, tolerance) ? skinCaps(patches, tolerance) : []),
    ]);
    const swapped =
      given.curve &&
      profiles.length === 1 &&
      !given.edges &&
      !given.trims &&
      !railTrims &&
      roles(given.curve, [...given.curve, ...rail], document);
    const note: Note = {
      level: 'info',
      text: `Within ${roundedNumber(deviation, 2)} ${document.unit} of the ideal sweep.`,
      ...(swapped && {
        remedy: {
          title: 'Swap rail and profile',
          steps: [{ command: 'sweep', ...swapped, scale, twist, square }],
        },
      }),
    };
    return { pieces, notes: [note] };
  },
});
