import type { Piece } from '../../../construct/interpolation/solve.ts';
import { z } from 'zod';

import {
  isCurveData,
  recipeArguments,
  type Recipe,
  type Rows,
} from '../../../construct/interpolation/recipe.ts';
import { movedPieces, pieceCounts, piecesOf, solveRecipe } from '../../../construct/interpolation/solve.ts';
import { dataSize, type Spacing } from '../../../construct/interpolation/spacing.ts';
import { INTERPOLATION_TOLERANCES } from '../../../construct/interpolation/tolerances.ts';
import { joinInterpolated } from '../../../joins/make/interpolated.ts';
import type { Vec3 } from '../../../math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../../model/document.ts';
import { addShapes, withFields } from '../../../model/edit.ts';
import { coordinateSchema, vectorSchema } from '../../../model/field-schemas.ts';
import { cellKey, shapeIdsOf, type LiveObject, type Output } from '../../../model/objects.ts';
import { selectionOf } from '../../../model/selection.ts';
import { mappedGeometry, type Geometry, type Id, type Shape } from '../../../model/shapes.ts';
import { keepingLast } from '../../../support/cache.ts';
import { LIMITS } from '../../../support/limits.ts';
import { tabulated } from '../../../support/lists.ts';
import { counted } from '../../../support/text.ts';
import { CommandError, type Parameter } from '../../framework/command.ts';
import { optional, plainParameter, toggleParameter } from '../../framework/parameters.ts';
import { attempted } from '../../objects/attempt.ts';
import { defineObject } from '../../objects/define-object.ts';
import { withMeasuredJoins } from '../../objects/free.ts';
import { kindOf } from '../../objects/kind.ts';
import { argumentValues, recipeFor } from '../../objects/recipe.ts';
import { planePoint, suggestPlacement } from '../placement.ts';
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
  type Settings,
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

interface Data extends Omit<Settings, 'spacing'> {
  readonly points: readonly Vec3[] | Rows;
  readonly spacing: Spacing;
  readonly u: readonly number[] | undefined;
  readonly v: readonly number[] | undefined;
}

/** Each step of a drag asks again for the recipe that it started from. */
const lastRecipes = new WeakMap<Data['points'], { settings: string; made: ReturnType<typeof recipeOf> }>();

function recipeFrom({
  points,
  spacing,
  u,
  v,
  form,
  degree,
  closed,
  halfHull,
}: Data): ReturnType<typeof recipeOf> {
  const given = { form, degree, closed, halfHull, spacing: [u ?? spacing, v ?? spacing] } as const;
  const [known, settings] = [lastRecipes.get(points), JSON.stringify(given)];
  const made = known?.settings === settings ? known.made : recipeOf(rowsOf(points), given);
  lastRecipes.set(points, { settings, made });
  return made;
}

/** What a live curve or surface through points is computed from, in its own coordinates. */
export function recipeOfObject(document: ModelDocument, object: LiveObject): Recipe {
  return recipeFrom(argumentValues(document, object) as unknown as Data).recipe;
}

/** The steps of a drag get the very same strings, which are compared without being read. */
const keysOf = keepingLast((rows: number, columns: number): readonly string[] =>
  tabulated(rows * columns, (at) => cellKey(at, columns)),
);

export function outputsFor(recipe: Recipe, ids: readonly Id[]): Output[] {
  const keys = keysOf(...pieceCounts(recipe));
  return ids.map((shape, at) => ({ key: keys[at], shape }));
}

/** A piece that has moved by no more than rounding stays as it was, so that a drag redraws only what is near. */
function changedPieces(recipe: Recipe, previous: readonly Shape[] | undefined): readonly Geometry[] {
  const solution = solveRecipe(recipe);
  const degree = isCurveData(recipe.rows) ? solution.degree[0] : solution.degree;
  if (
    previous?.length !== solution.pieces[0] * solution.pieces[1] ||
    String(previous[0].degree) !== String(degree)
  )
    return piecesOf(solution);
  const slack = INTERPOLATION_TOLERANCES.unmoved * dataSize(recipe.rows);
  return movedPieces(
    solution,
    previous.map(({ points }) => points),
    slack,
  ).map((points, at) => (points ? ({ kind: previous[at].kind, degree, points } as Geometry) : previous[at]));
}

export const interpolate = defineObject({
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
      { type: 'none', measure: 'length' },
    ),
    form: formParameter,
    degree: degreeParameter,
    spacing: spacingParameter,
    u: givenParameter('u', "rows, or of a curve's points"),
    v: givenParameter('v', 'columns'),
    closed: closedParameter,
    halfHull: optional(
      plainParameter<boolean>(
        {
          label: 'Half a hull',
          description:
            'Keeps a network from crossing the centre plane y = 0 between its points, at a higher degree where it would. A table of offsets sets it.',
        },
        z.boolean(),
        { type: 'none' },
      ),
    ),
    holdsJoins: plainParameter<boolean>(
      {
        label: 'Holds its joins',
        description:
          'Stays live when it is joined or mirrored, and its neighbours follow it. Otherwise a join, a pin or a mirror frees it.',
        default: false,
      },
      z.boolean(),
      { type: 'none' },
    ),
  },
  disposal: {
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
    return { points: flatGrid(FIRST_GRID, [size, size], center), degree: [3, 3], holdsJoins: true };
  },
  irrelevant: ({ form }) => (form === 'single' ? ['degree', 'live'] : ['live']),
  noun: 'Through points',
  build(values, { document, previous }) {
    const { recipe } = recipeFrom(values);
    const geometries = changedPieces(recipe, previous);
    const keys = keysOf(...pieceCounts(recipe));
    return {
      pieces: geometries.map((geometry, at) => ({ key: keys[at], geometry })),
      notes:
        recipe.form === 'network'
          ? []
          : reportOn(recipe, geometries as readonly Piece[], document.unit, { command: 'interpolate' }),
    };
  },
  points: ['points'],
  // The parameters stay as they are while points move, so a drag acts on the surface linearly and nearby.
  moving(values) {
    const { u, v } = recipeArguments(recipeFrom(values).recipe);
    return { set: { u: values.u ?? u, ...(v !== undefined && { v: values.v ?? v }) } };
  },
  absorbs: () => true,
  editing(changes, old) {
    const sizeOf = (points: unknown): string =>
      String(Array.isArray(points) && [points.length, points[0]?.length]);
    const isResized = 'points' in changes && sizeOf(changes.points) !== sizeOf(old.points);
    return {
      ...((isResized || 'spacing' in changes || 'closed' in changes) && { u: null, v: null }),
      ...(changes.form === 'network' && old.form !== 'network' && { degree: 3 }),
    };
  },
  givesWay: ({ holdsJoins }) => !holdsJoins,
  freed(free, object, live) {
    const recipe = object.failure ? undefined : attempted(() => recipeOfObject(live, object));
    const [inU, inV] = recipe ? pieceCounts(recipe) : [0, 0];
    return recipe && inU * inV === object.outputs.length
      ? joinInterpolated(free, { ...recipe, shapes: shapeIdsOf(object) })
      : withMeasuredJoins(free, object);
  },
  run(document, values, written) {
    const { live, name, placement } = values;
    const step = { command: 'interpolate', ...values };
    return offeringCures(step, () => {
      const { recipe, notes } = recipeFrom(values);
      const pieces = piecesOf(solveRecipe(recipe));
      const id = document.nextId;
      const reserved = withFields(document, { nextId: id + 1 });
      const look = pieces.length > 1 ? { group: reserved.nextId } : { name };
      const start = pieces.length > 1 ? withNetworkGroup(reserved, recipe.rows, name) : reserved;
      const added = addShapes(
        start,
        pieces.map((piece) => Object.assign(placement ? mappedGeometry(placement, piece) : piece, look)),
      );
      // What is closed is settled once, and the points that closing repeats are dropped.
      const { points, closed } = recipeArguments(recipe);
      const isAsWritten =
        recipe.rows.length === values.points.length &&
        recipe.rows[0].length === rowsOf(values.points)[0].length;
      const object: LiveObject = {
        id,
        name:
          pieces.length > 1
            ? start.groups[start.groups.length - 1].name
            : shapeOf(added.document, added.ids[0]).name,
        ...recipeFor(
          kindOf(step),
          { ...written, closed, ...(!isAsWritten && { points }) },
          { ...values },
          document,
        ),
        ...(placement && { placement }),
        outputs: outputsFor(recipe, added.ids),
      };
      return {
        document: live
          ? withFields(added.document, { objects: [...document.objects, object] })
          : joinInterpolated(added.document, { ...recipe, shapes: added.ids }),
        selection: selectionOf({ shapes: added.ids }),
        notes: [...notes, ...reportOn(recipe, pieces, document.unit, step)],
      };
    });
  },
});
