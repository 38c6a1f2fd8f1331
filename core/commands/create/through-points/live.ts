import {
  closingOf,
  isCurveData,
  recipeArguments,
  type Recipe,
} from '../../../construct/interpolation/recipe.ts';
import { piecesOf, solveRecipe, type Piece } from '../../../construct/interpolation/solve.ts';
import type { Spacing } from '../../../construct/interpolation/spacing.ts';
import { add } from '../../../math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../../model/document.ts';
import { addShapes, removeShapes, updateShapes, withFields } from '../../../model/edit.ts';
import { findObject, ownerOf, shapeIdsOf, withObjects, type LiveObject } from '../../../model/objects.ts';
import { selectionOf } from '../../../model/selection.ts';
import { attributesOf, type Curve, type Id, type Patch } from '../../../model/shapes.ts';
import { quoted } from '../../../support/text.ts';
import { CommandError, defineCommand, type Parameter, type Step } from '../../framework/command.ts';
import { plainParameter, vectorParameter } from '../../framework/parameters.ts';
import { chosenShapes, placeSchema, shapeParameters, shapeTarget } from '../../framework/targets.ts';
import { freeObjects } from '../../objects/free.ts';
import { placeHandles } from '../../objects/handles.ts';
import { withNetworkGroup } from './group.ts';
import { interpolate, outputsFor, recipeOfObject } from './interpolate.ts';
import { reportOn } from './report.ts';
import {
  closedParameter,
  degreeParameter,
  formParameter,
  offeringCures,
  recipeOf,
  spacingParameter,
} from './settings.ts';

function isInterpolation(object: LiveObject | undefined): object is LiveObject {
  return object?.command === interpolate.name;
}

type Targets = { patch: Patch[] | undefined; curve: Curve[] | undefined };

function chosenInterpolations(document: ModelDocument, targets: Targets): LiveObject[] {
  const entries = chosenShapes(targets).map(({ id, name }) => {
    const entry = ownerOf(document, id);
    if (!isInterpolation(entry)) throw new CommandError(`${quoted(name)} does not follow data points.`);
    return entry;
  });
  return [...new Set(entries)];
}

function chosenInterpolation(document: ModelDocument, targets: Targets): LiveObject {
  const [entry, ...others] = chosenInterpolations(document, targets);
  if (others.length > 0)
    throw new CommandError('These shapes follow different data points; give those of one.');
  return entry;
}

/** A step that changes how an interpolation is computed. */
function editStep(document: ModelDocument, { outputs }: LiveObject): Step {
  return { command: 'editInterpolation', ...shapeTarget(outputs[0].shape, document) };
}

export const moveDataPoint = defineCommand({
  name: 'moveDataPoint',
  title: 'Move Data Point',
  description:
    'Moves one of the points that a shape passes through, and the shape with it. Name any of its patches or curves.',
  group: 'Points',
  unlisted: true,
  parameters: {
    ...shapeParameters,
    point: plainParameter(
      { label: 'Point', description: '`[row, column]` of a surface, or `i` of a curve, from 0.' },
      placeSchema,
      { type: 'none' },
    ),
    by: vectorParameter({ label: 'By', description: 'How far to move.', measure: 'length' }),
  },
  run(document, { point, by, ...targets }) {
    const object = chosenInterpolation(document, targets);
    const old = recipeOfObject(document, object);
    const place = [point].flat();
    const [i, j = 0] = place;
    if (place.length !== (isCurveData(old.rows) ? 1 : 2) || !old.rows[i]?.[j]) {
      const size = isCurveData(old.rows) ? old.rows.length : `${old.rows.length} × ${old.rows[0].length}`;
      throw new CommandError(
        `There is no data point [${place.join(', ')}] among the ${size}, counted from 0.`,
      );
    }
    const moved = placeHandles(document, [{ object: object.id, index: i * old.rows[0].length + j }], (each) =>
      add(each, by),
    );
    if (old.form === 'network') return moved;
    const step = editStep(document, object);
    const recipe = recipeOfObject(moved.document, findObject(moved.document, object.id) as LiveObject);
    const notes = reportOn(
      recipe,
      piecesOf(offeringCures(step, () => solveRecipe(recipe))),
      document.unit,
      step,
    );
    // A remedy runs in place of this command, so it must make the move as well.
    const move = { ...step, command: 'moveDataPoint', point, by };
    return {
      document: moved.document,
      notes: notes.map(({ remedy, ...note }) =>
        remedy ? { ...note, remedy: { ...remedy, steps: [move, ...remedy.steps] } } : note,
      ),
    };
  },
});

/** A setting that stays as it is when it is left out. */
function unlessKept<Value>(parameter: Parameter<Value>): Parameter<Value | undefined> {
  return { ...parameter, default: undefined, optional: true };
}

/** The shapes of a new recipe take the ids of the old ones, as far as those go, and their look. */
function reshaped(
  document: ModelDocument,
  old: LiveObject,
  recipe: Recipe,
): { document: ModelDocument; pieces: Piece[]; ids: Id[] } {
  const pieces = piecesOf(solveRecipe(recipe));
  const olds = shapeIdsOf(old);
  const needsGroup = pieces.length > 1 && shapeOf(document, olds[0]).group === undefined;
  const grouping = needsGroup && { group: document.nextId };
  const kept = olds
    .slice(0, pieces.length)
    .map((id, k) => ({ ...attributesOf(shapeOf(document, id)), ...grouping, ...pieces[k] }));
  const { id: _id, name: _name, ...look } = attributesOf(kept[0]);
  const grouped = needsGroup ? withNetworkGroup(document, recipe.rows) : document;
  const fewer = removeShapes(updateShapes(grouped, kept), olds.slice(pieces.length));
  const added = addShapes(
    fewer,
    pieces.slice(kept.length).map((piece) => ({ ...look, ...piece })),
  );
  return {
    document: withFields(added.document, { objects: document.objects }),
    pieces,
    ids: [...kept.map(({ id }) => id), ...added.ids],
  };
}

export const editInterpolation = defineCommand({
  name: 'editInterpolation',
  title: 'Change Interpolation',
  description:
    'Computes a shape from its data points in another way. What is left out stays; a spacing is worked out afresh.',
  group: 'Shape',
  unlisted: true,
  parameters: {
    ...shapeParameters,
    form: unlessKept(formParameter),
    degree: unlessKept(degreeParameter),
    spacing: unlessKept(spacingParameter),
    closed: unlessKept(closedParameter),
  },
  run(document, { patch, curve, ...changes }) {
    const object = chosenInterpolation(document, { patch, curve });
    const old = recipeOfObject(document, object);
    const step = { ...editStep(document, object), ...changes };
    const {
      form = old.form,
      degree = form === 'network' && old.form !== form ? 3 : old.degree,
      closed = closingOf(old.closed),
    } = changes;
    const respaced = changes.spacing !== undefined || closed !== closingOf(old.closed);
    const rule = changes.spacing ?? (object.arguments.spacing as Spacing);
    return offeringCures(step, () => {
      const { recipe, notes } = recipeOf(old.rows, {
        form,
        degree,
        closed,
        halfHull: old.halfHull,
        spacing: respaced ? [rule, rule] : old.parameters,
      });
      const made = reshaped(document, object, recipe);
      const { points, ...settings } = recipeArguments(recipe);
      const isAsWritten =
        recipe.rows.length === old.rows.length && recipe.rows[0].length === old.rows[0].length;
      const written = { ...object.arguments, ...settings, ...(!isAsWritten && { points }), spacing: rule };
      return {
        document: withObjects(made.document, [
          { ...object, arguments: written, outputs: outputsFor(recipe, made.ids) },
        ]),
        selection: selectionOf({ shapes: made.ids }),
        notes: [...notes, ...reportOn(recipe, made.pieces, document.unit, step)],
      };
    });
  },
});

export const freeInterpolation = defineCommand({
  name: 'freeInterpolation',
  title: 'Free from Data Points',
  description:
    'Drops the data points of a curve or surface and leaves free pieces, with the joins that hold between them.',
  group: 'Shape',
  parameters: shapeParameters,
  unlisted: true,
  run: (document, targets) => ({
    document: freeObjects(document, chosenInterpolations(document, targets)),
    settled: true,
  }),
});
