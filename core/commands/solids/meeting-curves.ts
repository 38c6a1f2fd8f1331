import type { ModelDocument } from '../../model/document.ts';
import type { Patch } from '../../model/shapes.ts';
import { operandsOf } from '../../solids/operands.ts';
import { meetingCurves } from '../../solids/split.ts';
import { quoted } from '../../support/text.ts';
import type { Body } from '../../topology/body.ts';
import { CommandError } from '../framework/command.ts';
import { shapeArguments } from '../framework/needs.ts';
import { curvesParameter } from '../framework/targets.ts';
import { defineObject } from '../objects/define-object.ts';
import type { Built } from '../objects/kind.ts';
import { listedPieces } from '../objects/pieces.ts';
import { curtainsOf, directionParameter } from './cutters.ts';
import { needsWholes, selectedCurves, selectedWholes } from './inputs.ts';
import { bodiesParameter, refusingFaults, requireApart } from './results.ts';

function bodiesOf(document: ModelDocument, patches: readonly Patch[]): Body[] {
  const bodies = operandsOf(document, patches).map(({ body }) => body);
  if (bodies.length === 0) throw new CommandError(`${quoted(patches[0].name)} has no area.`);
  return bodies;
}

function builtCurves(first: readonly Body[], second: readonly Body[], whenNone: string): Built {
  const curves = refusingFaults('The curves cannot be found', 'Move one of the two a little.', () =>
    second.length > 0 ? meetingCurves(first, second) : [],
  );
  if (curves.length === 0) throw new CommandError(whenNone);
  return { pieces: listedPieces(curves), joins: () => ({}) };
}

/** The pieces are fitted, so they get no joins, and freeing them needs no engine. */
const freed = (free: ModelDocument): ModelDocument => free;

export const intersectionCurves = defineObject({
  name: 'intersectionCurves',
  title: 'Intersection Curves',
  description: 'Makes the curves in which surfaces or solids meet.',
  group: 'Solid',
  parameters: {
    a: bodiesParameter('First', 'An object, a group, a patch, or a list of them.'),
    b: bodiesParameter('Others', 'What crosses it.'),
  },
  needs: needsWholes('Select a surface, then Shift+click those that cross it.', 2, 'a', 'b'),
  noun: 'Intersection curve',
  freed,
  build({ a, b }, { document }) {
    requireApart(a, b);
    return builtCurves(bodiesOf(document, a), bodiesOf(document, b), 'The surfaces do not meet in a curve.');
  },
});

export const projectCurves = defineObject({
  name: 'projectCurves',
  title: 'Project Curves',
  description: 'Projects curves onto surfaces or solids along a direction.',
  group: 'Solid',
  parameters: {
    curve: curvesParameter,
    onto: bodiesParameter('Onto', 'An object, a group, a patch, or a list of them.'),
    direction: directionParameter,
  },
  needs: {
    prompt: 'Select curves, and a surface to project them onto.',
    isMet: (selection, document) =>
      selectedCurves(selection, document).length > 0 && selectedWholes(selection, document).length > 0,
    argumentsFor: (selection, document) => ({
      ...shapeArguments(selectedCurves(selection, document), document),
      onto: shapeArguments(selectedWholes(selection, document).flat(), document).patch,
    }),
  },
  noun: 'Projection',
  freed,
  build({ curve, onto, direction }, { document }) {
    const bodies = bodiesOf(document, onto);
    const curtains = curtainsOf(document, curve, direction, bodies);
    return builtCurves(bodies, curtains, 'The curves miss the surface in that direction.');
  },
});
