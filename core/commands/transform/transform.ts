import { determinant, IDENTITY, type Affine } from '../../math/affine.ts';
import { affineSchema } from '../../model/field-schemas.ts';
import { defineCommand, type Note } from '../framework/command.ts';
import { NEEDS_SHAPES } from '../framework/needs.ts';
import { plainParameter } from '../framework/parameters.ts';
import { chosenShapes, shapeParameters } from '../framework/targets.ts';
import { mapShapes } from './map-shapes.ts';

function notesOn(matrix: Affine, hasPatches: boolean): Note[] {
  const volume = determinant(matrix);
  if (volume === 0)
    return [{ level: 'warning', text: 'This matrix flattens space onto a plane, a line or a point.' }];
  return volume < 0 && hasPatches
    ? [
        {
          level: 'info',
          text: 'This matrix mirrors, so fronts and backs change places. Flip Normal turns them back.',
        },
      ]
    : [];
}

export const transform = defineCommand({
  name: 'transform',
  title: 'Transform by Matrix',
  description: 'Applies any affine map: a move, turn, scaling, shear, mirror or projection.',
  group: 'Transform',
  parameters: {
    ...shapeParameters,
    matrix: plainParameter<Affine>(
      {
        label: 'Matrix',
        description: 'Three rows `[a, b, c, d]`, for X, Y and Z: the new coordinate is a·x + b·y + c·z + d.',
      },
      affineSchema,
      { type: 'none' },
    ),
  },
  needs: NEEDS_SHAPES,
  suggest: () => ({ matrix: IDENTITY }),
  run: (document, values) => ({
    ...mapShapes(document, chosenShapes(values), values.matrix),
    notes: notesOn(values.matrix, values.patch !== undefined),
  }),
});
