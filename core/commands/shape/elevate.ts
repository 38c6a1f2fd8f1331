import { updateShapes } from '../../model/edit.ts';
import { elevatedTo } from '../../model/elevation.ts';
import { selectionOf, touchedShapes } from '../../model/selection.ts';
import type { Shape } from '../../model/shapes.ts';
import { LIMITS } from '../../support/limits.ts';
import { quoted } from '../../support/text.ts';
import { CommandError, defineCommand } from '../framework/command.ts';
import { NEEDS_SHAPES } from '../framework/needs.ts';
import { chosenShapes, shapeParameters } from '../framework/targets.ts';
import { raiseSplines } from '../splines/raise.ts';
import { degreeStepParameters, degreeSteps, vUnlessTensor } from './degree-steps.ts';

function raised(shape: Shape, u: number, v: number): Shape {
  const steps = degreeSteps(shape, u, v);
  const degrees = [shape.degree].flat().map((degree, k) => degree + steps[k]);
  if (Math.max(...degrees) > LIMITS.degree) {
    throw new CommandError(
      `${quoted(shape.name)} would reach degree ${Math.max(...degrees)}; the limit is ${LIMITS.degree}.`,
    );
  }
  return elevatedTo(shape, degrees);
}

export const elevate = defineCommand({
  name: 'elevate',
  title: 'Raise Degree',
  description:
    'Adds rows of control points without changing the shape. A q-shape keeps its q, and a whole spline stays live up to degree 7.',
  group: 'Shape',
  parameters: { ...shapeParameters, ...degreeStepParameters('add') },
  needs: NEEDS_SHAPES,
  suggest: (selection, document) => ({
    u: 1,
    v: touchedShapes(selection, document).some(({ kind }) => kind === 'tensor') ? 1 : 0,
  }),
  irrelevant: vUnlessTensor,
  run(start, values) {
    const shapes = chosenShapes(values);
    const { document, rest, ...news } = raiseSplines(start, shapes, values.u, values.v);
    return {
      ...news,
      document: updateShapes(
        document,
        rest.map((shape) => raised(shape, values.u, values.v)),
      ),
      selection: selectionOf({ shapes: shapes.map(({ id }) => id) }),
    };
  },
});
