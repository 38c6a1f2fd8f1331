import { holdTouching } from '../../joins/make/touching.ts';
import { bodiesWithout, faceAt, facePatches } from '../../model/bodies.ts';
import { withFields } from '../../model/edit.ts';
import { ownersOf } from '../../model/objects.ts';
import { selectionOf, touchedShapes } from '../../model/selection.ts';
import type { Id } from '../../model/shapes.ts';
import { quoted } from '../../support/text.ts';
import { isSolid } from '../../topology/body.ts';
import { CommandError, defineCommand } from '../framework/command.ts';
import { shapeArguments } from '../framework/needs.ts';
import { patchesParameter } from '../framework/targets.ts';

export const untrim = defineCommand({
  name: 'untrim',
  title: 'Untrim',
  description:
    'Takes trimmed faces out of their bodies, and gives their whole surfaces back as joined patches, to be edited like any others.',
  group: 'Shape',
  parameters: { patch: patchesParameter },
  needs: {
    prompt: 'Select a trimmed face.',
    isMet: (selection, document) => touchedShapes(selection, document).some(({ id }) => faceAt(document, id)),
    argumentsFor: (selection, document) =>
      shapeArguments(
        touchedShapes(selection, document).filter(({ id }) => faceAt(document, id)),
        document,
      ),
  },
  run(document, { patch }) {
    const faces = [
      ...new Set(
        patch.flatMap(({ id }) => (faceAt(document, id) ? [facePatches(document, id) as readonly Id[]] : [])),
      ),
    ];
    if (faces.length === 0) throw new CommandError(`${quoted(patch[0].name)} is not trimmed.`);
    const ids = faces.flat();
    const frees = ownersOf(document, ids).map(({ id }) => id);
    if (frees.length > 0) return { document, frees };
    const bodies = bodiesWithout(document, new Set(ids));
    const opened = document.bodies.filter(
      (body) => isSolid(body) && !bodies.includes(body) && bodies.some(({ id }) => id === body.id),
    );
    return {
      document: faces.reduce(
        (joined, patches) => holdTouching(joined, patches),
        withFields(document, { bodies }),
      ),
      selection: selectionOf({ shapes: ids }),
      notes: opened.map(({ name }) => ({ level: 'warning', text: `${quoted(name)} is no longer closed.` })),
    };
  },
});
