import type { ModelDocument } from '../../model/document.ts';
import { seamTolerance } from '../../model/measures.ts';
import type { Patch } from '../../model/shapes.ts';
import { middleOfEdge, openEdgesOf, requireSolids } from '../../solids/checks.ts';
import { capBodies, sewBodies } from '../../solids/close.ts';
import { operandsOf } from '../../solids/operands.ts';
import { counted, pointText, quoted } from '../../support/text.ts';
import { isSolid, type Body } from '../../topology/body.ts';
import { CommandError, type Note } from '../framework/command.ts';
import { defineObject } from '../objects/define-object.ts';
import type { Built } from '../objects/kind.ts';
import { needsWholes } from './inputs.ts';
import { bodiesParameter, builtFrom, keepingBodies, refusingFaults } from './results.ts';

const parameters = { object: bodiesParameter('Sheets', 'An object, a group, a patch, or a list of them.') };

function openNotes(bodies: readonly Body[]): Note[] {
  const places = bodies.flatMap((body) => openEdgesOf(body).map((edge) => middleOfEdge(body, edge)));
  if (places.length === 0) return [];
  const text = `It is not yet a solid: it has ${counted(places.length, 'open edge')}, as at ${pointText(places[0])}.`;
  return [{ level: 'warning', text }];
}

function builtClosed(
  document: ModelDocument,
  patches: readonly Patch[],
  close: (sheets: readonly Body[], tolerance: number) => Body[],
): Built {
  const operands = operandsOf(document, patches);
  if (operands.length === 0) throw new CommandError(`${quoted(patches[0].name)} has no area.`);
  const sheets = operands.map(({ body }) => body);
  const bodies = refusingFaults(
    `${quoted(operands[0].name)} cannot be closed`,
    'Make its edges meet first.',
    () => {
      const closed = close(sheets, seamTolerance(document, patches));
      requireSolids(closed.filter(isSolid), sheets);
      return closed;
    },
  );
  return { ...builtFrom(bodies, operands), notes: openNotes(bodies) };
}

export const sew = defineObject({
  name: 'sew',
  title: 'Sew',
  description: 'Sews sheets along the edges that they share. Those that enclose a volume become a solid.',
  group: 'Solid',
  parameters,
  needs: needsWholes('Select the sheets to sew.', 1, 'object'),
  noun: 'Sewn',
  usesUp: ['object'],
  freed: keepingBodies,
  build: ({ object }, { document }) => builtClosed(document, object, sewBodies),
});

export const cap = defineObject({
  name: 'cap',
  title: 'Cap Flat Openings',
  description: 'Closes each opening that lies in a plane with a flat face.',
  group: 'Solid',
  parameters,
  needs: needsWholes('Select a sheet with a flat opening.', 1, 'object'),
  noun: 'Capped',
  usesUp: ['object'],
  freed: keepingBodies,
  build: ({ object }, { document }) =>
    builtClosed(document, object, (sheets, tolerance) => {
      const { bodies, caps } = capBodies(
        sheets.length > 1 ? sewBodies(sheets, tolerance) : sheets,
        tolerance,
      );
      if (caps === 0)
        throw new CommandError('It has no flat opening. Fill Hole closes one that is not flat.');
      return bodies;
    }),
});
