import { WHOLE_TRIANGLE } from '../../bezier/split-triangle.ts';
import { updateShapes } from '../../model/edit.ts';
import { carryConstraints } from '../../joins/carry/carry.ts';
import { netOf, withNet } from '../../model/shapes.ts';
import { defineCommand } from '../framework/command.ts';
import { needsShapes } from '../framework/needs.ts';
import { chosenShapes, shapeParameters } from '../framework/targets.ts';
import { isQShape } from './ordinary-form.ts';

export const toOrdinary = defineCommand({
  name: 'toOrdinary',
  title: 'Convert q to Ordinary Form',
  description: 'Gives a q-shape the ordinary Bézier control points of exactly the same shape.',
  group: 'Shape',
  parameters: shapeParameters,
  needs: needsShapes('Select a curve or patch whose q is below 1.', isQShape),
  run(document, values) {
    const shapes = chosenShapes(values).filter(({ q }) => q !== undefined);
    const after = updateShapes(
      document,
      shapes.map((shape) => withNet(shape, netOf(shape))),
    );
    const pieces = new Map(shapes.map(({ id }) => [id, [{ id, corners: WHOLE_TRIANGLE }]]));
    return { document: carryConstraints(document, after, pieces) };
  },
});
