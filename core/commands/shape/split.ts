import { barycentric } from '../../bezier/split-triangle.ts';
import { shapeOf } from '../../model/document.ts';
import { cutShapes, type Cut } from '../../joins/carry/cuts.ts';
import { selectionOf, touchedShapes } from '../../model/selection.ts';
import type { Shape } from '../../model/shapes.ts';
import { counted, quoted } from '../../support/text.ts';
import { CommandError, defineCommand, type Note, type Parameter } from '../framework/command.ts';
import { NEEDS_SHAPES } from '../framework/needs.ts';
import { numberParameter, optional } from '../framework/parameters.ts';
import { chosenShapes, shapeParameters } from '../framework/targets.ts';
import { shapesGiven } from './degree-steps.ts';
import { ordinaryFormNotes } from './ordinary-form.ts';

const MIDDLE = 0.5;

function cutsOf(shape: Shape, u: number | undefined, v: number | undefined): Cut[] {
  const halving = u === undefined && v === undefined;
  if (shape.kind === 'triangle') {
    if (halving) return [{ around: 'middles' }];
    if (u === undefined || v === undefined || barycentric([u, v])[0] < 0) {
      throw new CommandError(
        `${quoted(shape.name)} is a triangle: give "u" and "v" with u + v ≤ 1 to split it at that point, or neither to split it in four.`,
      );
    }
    return [{ around: [u, v] }];
  }
  const [atU, atV] = halving ? [MIDDLE, MIDDLE] : [u, v];
  if (shape.kind === 'curve' && atU === undefined)
    throw new CommandError(`${quoted(shape.name)} is a curve: give "u", not "v".`);
  const cuts: Cut[] = atU === undefined ? [] : [{ direction: 'u', at: atU }];
  return atV === undefined || shape.kind === 'curve' ? cuts : [...cuts, { direction: 'v', at: atV }];
}

function cutParameter(name: string): Parameter<number | undefined> {
  return optional(
    numberParameter({
      label: `At ${name}`,
      description: `The ${name} of the cut, between 0 and 1.`,
      above: 0,
      below: 1,
      step: 0.01,
      slider: [0.01, 0.99],
    }),
  );
}

export const split = defineCommand({
  name: 'split',
  title: 'Split',
  description:
    'Cuts a shape into pieces that take its place, the lower one first: at u, at v, or at both. A triangle is cut in three at (u, v). With neither, a patch is cut in four and a curve in two, through the middle. The pieces are joined, and the cut runs on through joined neighbours.',
  group: 'Shape',
  parameters: { ...shapeParameters, u: cutParameter('u'), v: cutParameter('v') },
  needs: NEEDS_SHAPES,
  suggest: (selection, document) =>
    touchedShapes(selection, document).some(({ kind }) => kind === 'triangle') ? {} : { u: MIDDLE },
  irrelevant: (given, document) =>
    shapesGiven(given, document).every(({ kind }) => kind === 'curve') ? ['v'] : [],
  run(document, { u, v, ...targets }) {
    const shapes = chosenShapes(targets);
    const cuts = shapes.flatMap((shape) => cutsOf(shape, u, v).map((cut) => [shape.id, cut] as const));
    const { document: result, ids } = cutShapes(document, cuts);
    const further = ids.size - shapes.length;
    const notes: Note[] = ordinaryFormNotes([...ids.keys()].map((id) => shapeOf(document, id)));
    if (further > 0)
      notes.push({ level: 'info', text: `The cut runs on through ${counted(further, 'neighbour')}.` });
    return {
      document: result,
      selection: selectionOf({ shapes: shapes.flatMap(({ id }) => ids.get(id) ?? []) }),
      notes,
    };
  },
});
