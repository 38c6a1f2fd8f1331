import { expect } from 'vitest';
import { kindOf } from '../../core/commands/objects/kind.ts';
import { freeObjects, withJoinsOf } from '../../core/commands/objects/free.ts';
import { inputArgument } from '../../core/commands/objects/recipe.ts';
import { runStep } from '../../core/commands/run-step.ts';
import { inverseOf } from '../../core/math/affine.ts';
import { allShapes, shapeOf } from '../../core/model/document.ts';
import { removeShapes, updateShapes } from '../../core/model/edit.ts';
import { mappedGeometry } from '../../core/model/shapes.ts';
import { expectClose } from './close.ts';
import { recipeOfObject } from '../../core/commands/create/through-points/interpolate.ts';
import { inputShapeIds, outputShapes } from '../../core/model/object-inputs.ts';
import { shapeIdsOf } from '../../core/model/objects.ts';

/** What each live curve or surface through points is computed from, with its shapes. */
export const interpolationsOf = (document) =>
  document.objects
    .filter(({ command }) => command === 'interpolate')
    .map((object) => ({ ...recipeOfObject(document, object), shapes: shapeIdsOf(object) }));

/** The same shapes without recipes, and so with their joins written down. */
export const freed = (document) => freeObjects(document, document.objects);

export const objectNamed = (document, name) => document.objects.find((object) => object.name === name);

export const shapesOfObject = (document, name) => outputShapes(document, objectNamed(document, name));

/** The geometry of shapes, without their ids and names. */
export const netsOf = (shapes) =>
  shapes.map(({ kind, degree, points, weights }) => ({ kind, degree, points, weights }));

export const VASE = [
  {
    command: 'drawCurve',
    points: [
      [0, 0, 0],
      [20, 0, 0],
      [35, 0, 20],
      [15, 0, 50],
      [18, 0, 70],
    ],
    name: 'Profile',
    live: true,
  },
  { command: 'revolve', curve: 'Profile', name: 'Vase', live: true },
];

/** The same layouts in the same order, with points and weights this close. */
export function expectSameNets(shapes, expected, tolerance = 1e-9) {
  const layouts = (list) => list.map(({ kind, degree }) => `${kind} ${degree}`);
  expect(layouts(shapes)).toEqual(layouts(expected));
  const numbers = (list) =>
    list.flatMap(({ points, weights }) => [...points, ...(weights ?? Array(points.length / 3).fill(1))]);
  expectClose(numbers(shapes), numbers(expected), tolerance);
}

/**
 * An object's shapes, made anew by its plain command from copies of its present inputs, and then put in place by
 * `transform`. Nothing of the rebuild takes part.
 */
export function freshBuild(document, object) {
  const ids = inputShapeIds(document, object);
  const inputs = Object.entries(object.inputs).map(([key, list]) => [
    key,
    inputArgument(kindOf(object).parameters[key], list, document),
  ]);
  const mapped = (model, shapes, matrix) =>
    matrix
      ? updateShapes(
          model,
          shapes.map((shape) => mappedGeometry(matrix, shape)),
        )
      : model;
  const joined = withJoinsOf(
    document,
    ids.map((id) => shapeOf(document, id)),
  );
  const free = removeShapes(joined, shapeIdsOf(object));
  const start = mapped(
    { ...free, objects: [], mirrors: [] },
    ids.map((id) => shapeOf(free, id)),
    object.inputPlacement && inverseOf(object.inputPlacement),
  );
  const step = { command: object.command, ...object.arguments, ...Object.fromEntries(inputs), live: false };
  // Edges that the object starts at must be free for it.
  const edges = [step.a, step.b, ...(['grow', 'fillHole'].includes(step.command) ? step.edges : [])].filter(
    Boolean,
  );
  const opened = edges.length > 0 ? runStep(start, { command: 'unjoin', edges }).document : start;
  const built = runStep(opened, object.command === 'mirror' ? { ...step, continuity: 'C0' } : step).document;
  const isNew = ({ id }) => id >= document.nextId;
  return allShapes(mapped(built, allShapes(built).filter(isNew), object.placement)).filter(isNew);
}
