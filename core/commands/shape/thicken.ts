import { unevenWallsAt } from '../../formats/mesh/self-intersections.ts';
import { updateShapes } from '../../model/edit.ts';
import { modelDiagonal } from '../../model/measures.ts';
import { touchedShapes } from '../../model/selection.ts';
import type { Patch } from '../../model/shapes.ts';
import { defineCommand, type Note } from '../framework/command.ts';
import { NEEDS_PATCHES } from '../framework/needs.ts';
import { choiceParameter, numberParameter } from '../framework/parameters.ts';
import { patchesParameter } from '../framework/targets.ts';

/** The first wall that is offered, of the model's diagonal. */
const USUAL_THICKNESS = 0.01;

export const thicken = defineCommand({
  name: 'thicken',
  title: 'Thicken',
  description:
    'Gives patches a wall, so that their exported mesh is a closed solid that can be printed. The patches themselves do not change.',
  group: 'Shape',
  parameters: {
    patch: patchesParameter,
    thickness: numberParameter({
      label: 'Thickness',
      description: 'The thickness of the wall; 0 takes it away.',
      min: 0,
      step: 0.1,
      measure: 'length',
    }),
    side: choiceParameter({
      label: 'Side',
      description: 'Where the wall stands. The back of a closed shell is its inside.',
      options: [
        ['back', 'Behind'],
        ['front', 'In front'],
      ],
      default: 'back',
    }),
  },
  needs: NEEDS_PATCHES,
  suggest(selection, document) {
    const present = touchedShapes(selection, document).find(({ thickness }) => thickness)?.thickness;
    const thickness = present ?? Number((USUAL_THICKNESS * modelDiagonal(document)).toPrecision(1));
    return { thickness: Math.abs(thickness), side: thickness < 0 ? 'front' : 'back' };
  },
  run(document, { patch: patches, thickness, side }) {
    const changed = patches.map(({ thickness: _before, ...patch }): Patch => {
      return thickness === 0 ? patch : { ...patch, thickness: side === 'back' ? thickness : -thickness };
    });
    const result = updateShapes(document, changed);
    const texts = thickness === 0 ? [] : unevenWallsAt(result, new Set(patches.map(({ id }) => id)));
    return { document: result, notes: texts.map((text): Note => ({ level: 'warning', text })) };
  },
});
