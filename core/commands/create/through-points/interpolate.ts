import { z } from 'zod';
import type { Rows } from '../../../construct/interpolation/recipe.ts';
import { piecesOf, solveRecipe } from '../../../construct/interpolation/solve.ts';
import { dataSize } from '../../../construct/interpolation/spacing.ts';
import type { Vec3 } from '../../../math/vec3.ts';
import { addShapes, withFields } from '../../../model/edit.ts';
import { coordinateSchema, vectorSchema } from '../../../model/field-schemas.ts';
import type { Interpolation } from '../../../model/interpolations.ts';
import { selectionOf } from '../../../model/selection.ts';
import { setFree } from '../../../joins/make/interpolated.ts';
import { LIMITS } from '../../../support/limits.ts';
import { counted } from '../../../support/text.ts';
import { planePoint, suggestPlacement } from '../placement.ts';
import { CommandError, defineCommand, type Parameter } from '../../framework/command.ts';
import { optional, plainParameter, toggleParameter } from '../../framework/parameters.ts';
import { newName } from '../shapes/add-shapes.ts';
import { withNetworkGroup } from './group.ts';
import { reportOn } from './report.ts';
import {
  closedParameter,
  degreeParameter,
  formParameter,
  offeringCures,
  recipeOf,
  spacingParameter,
} from './settings.ts';

/** Points in the XY plane, evenly spaced. One row or one column gives a curve. */
export function flatGrid(
  [rows, columns]: readonly [number, number],
  size: readonly [number, number],
  center: Vec3,
): Vec3[][] {
  const offset = (k: number, count: number): number => (count === 1 ? 0 : k / (count - 1) - 0.5);
  return Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (__, j) =>
      planePoint('xy', center, size[0] * offset(i, rows), size[1] * offset(j, columns)),
    ),
  );
}

export const FIRST_GRID: readonly [number, number] = [5, 5];

function rowsOf(points: readonly Vec3[] | Rows): Rows {
  if (points.length === 0) throw new CommandError('There are no points yet.');
  const given = (typeof points[0][0] === 'number' ? [points] : points) as Rows;
  const ragged = given.findIndex((row) => row.length !== given[0].length);
  if (ragged >= 0) {
    throw new CommandError(
      `The grid is ragged: row ${ragged + 1} has ${counted(given[ragged].length, 'point')}, but row 1 has ${given[0].length}.`,
    );
  }
  if (given.length * given[0].length > LIMITS.gridPoints)
    throw new CommandError(`A grid holds at most ${counted(LIMITS.gridPoints, 'point')}.`);
  const rows = given.length === 1 ? given[0].map((point) => [point]) : given;
  if (rows.length < 2 || dataSize(rows) === 0) throw new CommandError('Give at least two different points.');
  return rows;
}

function givenParameter(name: string, lines: string): Parameter<number[] | undefined> {
  const description = `Rising parameters of the ${lines}, over any range, in place of the spacing. A closed direction takes one more.`;
  return optional(
    plainParameter({ label: `Parameters in ${name}`, description }, z.array(coordinateSchema), {
      type: 'none',
    }),
  );
}

const line = z.array(vectorSchema).min(1);

export const interpolate = defineCommand({
  name: 'interpolate',
  title: 'Through Points',
  description: 'Adds a surface through a grid of points, or a curve through a list of them.',
  group: 'Create',
  parameters: {
    points: plainParameter<readonly Vec3[] | Rows>(
      {
        label: 'Points',
        description:
          'A list of `[x, y, z]` for a curve, or rows of equal length for a surface; u runs from row to row.',
      },
      z.union([z.array(line), line], {
        error: 'expected a list of points [x, y, z], or rows of them',
      }),
      { type: 'none' },
    ),
    form: formParameter,
    degree: degreeParameter,
    spacing: spacingParameter,
    u: givenParameter('u', "rows, or of a curve's points"),
    v: givenParameter('v', 'columns'),
    closed: closedParameter,
    live: toggleParameter({
      label: 'Keep the points',
      description:
        'Keeps the data points, so that the shape follows when they move. Otherwise it is free at once, with its joins.',
      default: true,
    }),
    name: newName,
  },
  suggest(_selection, document) {
    const { size, center } = suggestPlacement(document);
    return { points: flatGrid(FIRST_GRID, [size, size], center), degree: [3, 3] };
  },
  irrelevant: ({ form }) => (form === 'single' ? ['degree', 'live'] : ['live']),
  run(document, values) {
    const { points, spacing, u, v, live, name } = values;
    const step = { command: 'interpolate', ...values };
    return offeringCures(step, () => {
      const { recipe, notes } = recipeOf(rowsOf(points), {
        ...values,
        spacing: [u ?? spacing, v ?? spacing],
      });
      const pieces = piecesOf(solveRecipe(recipe));
      const id = document.nextId;
      const reserved = withFields(document, { nextId: id + 1 });
      const look = pieces.length > 1 ? { group: reserved.nextId } : { name };
      const added = addShapes(
        pieces.length > 1 ? withNetworkGroup(reserved, recipe.rows, name) : reserved,
        pieces.map((piece) => Object.assign(piece, look)),
      );
      const entry: Interpolation = { id, ...recipe, spacing: u || v ? 'given' : spacing, shapes: added.ids };
      const result = withFields(added.document, { interpolations: [...document.interpolations, entry] });
      return {
        document: live ? result : setFree(result, [entry]),
        selection: selectionOf({ shapes: added.ids }),
        notes: [...notes, ...reportOn(recipe, pieces, document.unit, step)],
      };
    });
  },
});
