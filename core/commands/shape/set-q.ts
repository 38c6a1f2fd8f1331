import { z } from 'zod';
import { updateShapes } from '../../model/edit.ts';
import { qSchema } from '../../model/field-schemas.ts';
import { touchedShapes } from '../../model/selection.ts';
import type { Shape } from '../../model/shapes.ts';
import { quoted } from '../../support/text.ts';
import { CommandError, defineCommand } from '../framework/command.ts';
import { needsShapes } from '../framework/needs.ts';
import { plainParameter } from '../framework/parameters.ts';
import { chosenShapes, shapeParameters } from '../framework/targets.ts';
import { allPointsOf } from '../transform/map-shapes.ts';

/** A shape whose q is 1 throughout is an ordinary one, and stores none. */
function withQ(shape: Shape, [qu, qv = qu]: readonly number[]): Shape {
  if (shape.kind === 'triangle') {
    throw new CommandError(`${quoted(shape.name)} is a triangle; only curves and tensor patches have a q.`);
  }
  const { q: _old, ...plain } = shape;
  if (plain.kind === 'curve') return qu === 1 ? plain : { ...plain, q: qu };
  return qu === 1 && qv === 1 ? plain : { ...plain, q: [qu, qv] };
}

export const setQ = defineCommand({
  name: 'setQ',
  title: 'Set q',
  description:
    'Reads the same control points in the q-Bernstein basis, which changes the shape. A smaller q pulls it toward its chord.',
  group: 'Shape',
  parameters: {
    ...shapeParameters,
    q: plainParameter<number | number[]>(
      {
        label: 'q',
        description: 'Above 0 and at most 1: one number, or `[u, v]` for a patch. 1 is the ordinary form.',
      },
      z.union([qSchema, z.array(qSchema).min(1).max(2)], {
        error: 'expected a number above 0 and at most 1, or two of them',
      }),
      { type: 'numbers', labels: ['u', 'v'], min: 0.01, max: 1, step: 0.01, slider: [0.01, 1] },
    ),
  },
  needs: needsShapes('Select a curve or a four-sided patch.', ({ kind }) => kind !== 'triangle'),
  suggest(selection, document) {
    const [qu, qv = qu] = [
      touchedShapes(selection, document).find(({ kind }) => kind !== 'triangle')?.q ?? 1,
    ].flat();
    return { q: [qu, qv] };
  },
  run(document, values) {
    const shapes = chosenShapes(values);
    return {
      document: updateShapes(
        document,
        shapes.map((shape) => withQ(shape, [values.q].flat())),
      ),
      held: allPointsOf(shapes),
    };
  },
});
