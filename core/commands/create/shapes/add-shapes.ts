import { z } from 'zod';
import { pointCount, rowCount, rowLength, type Layout } from '../../../bezier/net.ts';
import { pointPlaces } from '../../../bezier/reorient.ts';
import type { ModelDocument } from '../../../model/document.ts';
import { addShapes, type NewShape } from '../../../model/edit.ts';
import { coordinateSchema, weightSchema } from '../../../model/field-schemas.ts';
import { selectionOf } from '../../../model/selection.ts';
import type { Geometry } from '../../../model/shapes.ts';
import { LIMITS } from '../../../support/limits.ts';
import { counted } from '../../../support/text.ts';
import { PLANE_OPTIONS, planePoint, suggestPlacement } from '../placement.ts';
import { CommandError, defineCommand, type Outcome, type Parameter } from '../../framework/command.ts';
import {
  centerParameter,
  choiceParameter,
  nameParameter,
  numberParameter,
  optional,
  plainParameter,
} from '../../framework/parameters.ts';

/** Adds shapes and selects them. */
export function addSelected(document: ModelDocument, shapes: readonly NewShape[]): Outcome {
  const added = addShapes(document, shapes);
  return { document: added.document, selection: selectionOf({ shapes: added.ids }) };
}

export const newName: Parameter<string | undefined> = optional(
  nameParameter({ label: 'Name', description: 'The name of the new shape.' }),
);

const placement = {
  degree: numberParameter({
    label: 'Degree',
    description: 'An edge has one more control point than the degree.',
    default: 3,
    integer: true,
    min: 1,
    max: LIMITS.degree,
  }),
  size: numberParameter({
    label: 'Size',
    description: 'The distance between its ends or corners.',
    default: 100,
    above: 0,
    measure: 'length',
  }),
  center: centerParameter('The middle of the shape.'),
  plane: choiceParameter({
    label: 'Plane',
    description: 'The plane in which it lies.',
    default: 'xy',
    options: PLANE_OPTIONS,
  }),
  name: newName,
};

export const addCurve = defineCommand({
  name: 'addCurve',
  title: 'Curve',
  description: 'Adds an arched Bézier curve, ready to be shaped.',
  group: 'Create',
  parameters: placement,
  suggest: (_selection, document) => suggestPlacement(document),
  run(document, { degree, size, center, plane, name }) {
    const points = pointPlaces({ kind: 'curve', degree }).flatMap(([i]) =>
      planePoint(
        plane,
        center,
        (size * (2 * i - degree)) / (2 * degree),
        (size * 1.8 * i * (degree - i)) / degree ** 2,
      ),
    );
    return addSelected(document, [{ kind: 'curve', degree, points, name }]);
  },
});

export const addTriangle = defineCommand({
  name: 'addTriangle',
  title: 'Triangular Patch',
  description: 'Adds a flat triangular patch with equal sides and evenly spaced control points.',
  group: 'Create',
  parameters: placement,
  suggest: (_selection, document) => suggestPlacement(document),
  run(document, { degree, size, center, plane, name }) {
    const height = (size * Math.sqrt(3)) / 2;
    const points = pointPlaces({ kind: 'triangle', degree }).flatMap(([i, j]) =>
      planePoint(plane, center, size * ((i + j / 2) / degree - 0.5), height * (j / degree - 1 / 3)),
    );
    return addSelected(document, [{ kind: 'triangle', degree, points, name }]);
  },
});

const weightedPoint = z.tuple([
  coordinateSchema,
  coordinateSchema,
  coordinateSchema,
  weightSchema.optional(),
]);
type WeightedPoint = z.infer<typeof weightedPoint>;
const line = z
  .array(weightedPoint)
  .min(1)
  .max(LIMITS.degree + 1);

function layoutOfRows(rows: readonly (readonly WeightedPoint[])[]): Layout {
  const triangle = rows[rows.length - 1].length === 1 && rows[0].length > 1;
  const layout: Layout = triangle
    ? { kind: 'triangle', degree: rows.length - 1 }
    : { kind: 'tensor', degree: [rows.length - 1, rows[0].length - 1] };
  for (let i = 0; i < rowCount(layout); i++) {
    if (rows[i].length !== rowLength(layout, i)) {
      throw new CommandError(
        `"points[${i}]" has ${counted(rows[i].length, 'point')}, but needs ${rowLength(layout, i)}.`,
      );
    }
  }
  return layout;
}

export const addNet = defineCommand({
  name: 'addNet',
  title: 'Shape from Control Points',
  description:
    'Adds a curve, a tensor patch or a triangular patch with exactly these control points and weights.',
  group: 'Create',
  unlisted: true,
  parameters: {
    points: plainParameter<WeightedPoint[] | WeightedPoint[][]>(
      {
        label: 'Points',
        description:
          'Each is `[x, y, z]` or `[x, y, z, weight]`. A list of them is a curve; rows `P[i][j]` of equal length are a tensor patch; rows that shrink to one point are a triangle.',
      },
      z.union(
        [
          line.min(2),
          z
            .array(line)
            .min(2)
            .max(LIMITS.degree + 1),
        ],
        {
          error: `expected 2 to ${LIMITS.degree + 1} points [x, y, z] or [x, y, z, positive weight], or rows of them`,
        },
      ),
      { type: 'none' },
    ),
    name: newName,
  },
  run(document, { points: given, name }) {
    const isCurve = typeof given[0][0] === 'number';
    const layout: Layout = isCurve
      ? { kind: 'curve', degree: given.length - 1 }
      : layoutOfRows(given as WeightedPoint[][]);
    const list = (isCurve ? given : given.flat()) as WeightedPoint[];
    const weights = Array.from({ length: pointCount(layout) }, (_, index) => list[index][3] ?? 1);
    const points = list.flatMap(([x, y, height]) => [x, y, height]);
    const geometry: Geometry = {
      ...layout,
      points,
      ...(weights.some((weight) => weight !== 1) && { weights }),
    };
    return addSelected(document, [{ ...geometry, name }]);
  },
});
