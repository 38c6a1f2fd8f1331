import { diagonalOf } from '../../math/bounds.ts';
import { hullOfShapes } from '../../model/measures.ts';
import { selectionOf, touchedShapes } from '../../model/selection.ts';
import { defineCommand } from '../framework/command.ts';
import { NEEDS_SHAPES } from '../framework/needs.ts';
import { vectorParameter } from '../framework/parameters.ts';
import { chosenShapes, shapeParameters } from '../framework/targets.ts';
import { duplicateShapes } from '../objects/transfer.ts';

export const duplicate = defineCommand({
  name: 'duplicate',
  title: 'Duplicate',
  description:
    'Appends copies of patches and curves. The copies are joined to each other as the originals are, and that of a whole live object is live.',
  group: 'Objects',
  parameters: {
    ...shapeParameters,
    by: vectorParameter({
      label: 'Move by',
      means: 'shift',
      description: 'How far the copies lie from the originals.',
      default: [0, 0, 0],
      measure: 'length',
    }),
  },
  needs: NEEDS_SHAPES,
  suggest(selection, document) {
    const hull = hullOfShapes(touchedShapes(selection, document));
    const clear = hull ? hull.max[0] - hull.min[0] + diagonalOf(hull) / 5 : 0;
    return { by: [Number(clear.toPrecision(2)), 0, 0] };
  },
  run(document, { by, ...targets }) {
    const copied = duplicateShapes(document, chosenShapes(targets), by);
    return { document: copied.document, selection: selectionOf({ shapes: copied.ids }) };
  },
});
