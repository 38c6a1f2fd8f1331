import { deviationBetween, netSize } from '../../bezier/deviation.ts';
import type { Net } from '../../bezier/net.ts';
import {
  lowestDegree,
  reduceCurve,
  reduceTensor,
  reduceTriangle,
  type KeptAtEnds,
} from '../../bezier/reduce.ts';
import { NET_TOLERANCES } from '../../bezier/tolerances.ts';
import type { ModelDocument } from '../../model/document.ts';
import { updateShapes } from '../../model/edit.ts';
import { selectionOf, touchedShapes } from '../../model/selection.ts';
import { netOf, withNet, type Shape } from '../../model/shapes.ts';
import { quoted } from '../../support/text.ts';
import { CommandError, defineCommand, type Note } from '../framework/command.ts';
import { NEEDS_SHAPES } from '../framework/needs.ts';
import { toggleParameter } from '../framework/parameters.ts';
import { chosenShapes, shapeParameters } from '../framework/targets.ts';
import { degreeStepParameters, degreeSteps, vUnlessTensor } from './degree-steps.ts';
import { noteOfDeviation } from './deviation-note.ts';
import { ordinaryFormNotes } from './ordinary-form.ts';

function reducedNet(shape: Shape, u: number, v: number, kept: KeptAtEnds): Net {
  const steps = degreeSteps(shape, u, v);
  [shape.degree].flat().forEach((degree, k) => {
    if (steps[k] === 0 || degree - steps[k] >= lowestDegree(kept)) return;
    const where = shape.kind === 'tensor' ? ` in ${'uv'[k]}` : '';
    const floor = kept === 2 ? 'keeping the end tangents needs degree 3' : 'the lowest is 1';
    throw new CommandError(
      `${quoted(shape.name)} has degree ${degree}${where} and cannot lose ${steps[k]}: ${floor}.`,
    );
  });
  const net = netOf(shape);
  if (net.kind === 'tensor') return reduceTensor(net, u, v, kept);
  return net.kind === 'curve' ? reduceCurve(net, steps[0], kept) : reduceTriangle(net, steps[0], kept);
}

/** How far the shapes have moved, from `before` to `after`. */
export function deviationNote(
  before: readonly Shape[],
  after: readonly Shape[],
  document: ModelDocument,
): Note {
  const deviation = before.reduce((most, shape, k) => {
    const moved = deviationBetween(netOf(shape), netOf(after[k]));
    return moved > NET_TOLERANCES.rounding * netSize(netOf(shape)) ? Math.max(most, moved) : most;
  }, 0);
  return noteOfDeviation(deviation, document);
}

export const reduce = defineCommand({
  name: 'reduce',
  title: 'Lower Degree',
  description:
    'Removes rows of control points by a least-squares fit that keeps the corners, and reports the deviation.',
  group: 'Shape',
  parameters: {
    ...shapeParameters,
    ...degreeStepParameters('remove'),
    keepTangents: toggleParameter({
      label: 'Keep end tangents',
      description: 'Also keeps the first derivative at each end. The new degree must be at least 3.',
      default: false,
    }),
  },
  needs: NEEDS_SHAPES,
  suggest(selection, document) {
    const shapes = touchedShapes(selection, document);
    const tensors = shapes.filter((shape) => shape.kind === 'tensor');
    const v = Number(tensors.length > 0 && tensors.every(({ degree }) => degree[1] > 1));
    return { u: v === 1 && tensors.some(({ degree }) => degree[0] === 1) ? 0 : 1, v };
  },
  irrelevant: vUnlessTensor,
  run(document, { u, v, keepTangents, ...targets }) {
    const shapes = chosenShapes(targets);
    if (u + v === 0) return { document };
    const reduced = shapes.map((shape) => withNet(shape, reducedNet(shape, u, v, keepTangents ? 2 : 1)));
    return {
      document: updateShapes(document, reduced),
      selection: selectionOf({ shapes: shapes.map(({ id }) => id) }),
      notes: [...ordinaryFormNotes(shapes), deviationNote(shapes, reduced, document)],
    };
  },
});
