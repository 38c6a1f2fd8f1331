import { removeShapes } from '../../model/edit.ts';
import { NOTHING, selectionSize } from '../../model/selection.ts';
import { defineCommand } from '../framework/command.ts';
import { NEEDS_SHAPES } from '../framework/needs.ts';
import { chosenShapes, shapeParameters } from '../framework/targets.ts';

export const deleteShapes = defineCommand({
  name: 'delete',
  title: 'Delete',
  description: 'Deletes patches and curves.',
  group: 'Objects',
  parameters: shapeParameters,
  needs: {
    ...NEEDS_SHAPES,
    // A control point cannot go alone, and its whole patch going instead would be a surprise.
    prompt: 'Select whole patches or curves to delete.',
    isMet: (selection) => selection.shapes.length > 0 && selectionSize(selection) === selection.shapes.length,
  },
  run: (document, values) => ({
    document: removeShapes(
      document,
      chosenShapes(values).map(({ id }) => id),
    ),
    selection: NOTHING,
  }),
});
