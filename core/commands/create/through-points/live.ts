import { isCurveData, type Recipe } from '../../../construct/interpolation/recipe.ts';
import { movedPieces, piecesOf, solveRecipe, type Piece } from '../../../construct/interpolation/solve.ts';
import { dataSize } from '../../../construct/interpolation/spacing.ts';
import { INTERPOLATION_TOLERANCES } from '../../../construct/interpolation/tolerances.ts';
import { add } from '../../../math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../../model/document.ts';
import { addShapes, removeShapes, updateShapes, withFields } from '../../../model/edit.ts';
import { interpolationOf, type Interpolation } from '../../../model/interpolations.ts';
import { selectionOf, touchedShapes, type Selection } from '../../../model/selection.ts';
import { attributesOf, type Curve, type Id, type Patch } from '../../../model/shapes.ts';
import { setFree } from '../../../joins/make/interpolated.ts';
import { quoted } from '../../../support/text.ts';
import {
  CommandError,
  defineCommand,
  type Need,
  type Parameter,
  type Step,
} from '../../framework/command.ts';
import { shapeArguments } from '../../framework/needs.ts';
import { plainParameter, vectorParameter } from '../../framework/parameters.ts';
import { chosenShapes, placeSchema, shapeParameters, shapeTarget } from '../../framework/targets.ts';
import { withNetworkGroup } from './group.ts';
import { reportOn } from './report.ts';
import {
  closedParameter,
  closingOf,
  degreeParameter,
  formParameter,
  offeringCures,
  recipeOf,
  spacingParameter,
} from './settings.ts';

/** The interpolations that the selected shapes are computed from. */
export function selectedInterpolations(selection: Selection, document: ModelDocument): Interpolation[] {
  if (document.interpolations.length === 0) return [];
  return [
    ...new Set(touchedShapes(selection, document).flatMap(({ id }) => interpolationOf(document, id) ?? [])),
  ];
}

const NEEDS_LIVE: Need = {
  prompt: 'Select a curve or surface that follows data points.',
  isMet: (selection, document) => selectedInterpolations(selection, document).length > 0,
  argumentsFor: (selection, document) =>
    shapeArguments(
      selectedInterpolations(selection, document).map(({ shapes }) => shapeOf(document, shapes[0])),
      document,
    ),
};

type Targets = { patch: Patch[] | undefined; curve: Curve[] | undefined };

function chosenInterpolations(document: ModelDocument, targets: Targets): Interpolation[] {
  const entries = chosenShapes(targets).map(({ id, name }) => {
    const entry = interpolationOf(document, id);
    if (!entry) throw new CommandError(`${quoted(name)} does not follow data points.`);
    return entry;
  });
  return [...new Set(entries)];
}

function chosenInterpolation(document: ModelDocument, targets: Targets): Interpolation {
  const [entry, ...others] = chosenInterpolations(document, targets);
  if (others.length > 0)
    throw new CommandError('These shapes follow different data points; give those of one.');
  return entry;
}

function withEntry(document: ModelDocument, entry: Interpolation): ModelDocument {
  return withFields(document, {
    interpolations: document.interpolations.map((each) => (each.id === entry.id ? entry : each)),
  });
}

/** A step that changes how an interpolation is computed. */
export function editStep(document: ModelDocument, entry: Interpolation): Step {
  return { command: 'editInterpolation', ...shapeTarget(entry.shapes[0], document) };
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
    const old = chosenInterpolation(document, targets);
    const place = [point].flat();
    const [i, j = 0] = place;
    if (place.length !== (isCurveData(old.rows) ? 1 : 2) || !old.rows[i]?.[j]) {
      const size = isCurveData(old.rows) ? old.rows.length : `${old.rows.length} × ${old.rows[0].length}`;
      throw new CommandError(
        `There is no data point [${place.join(', ')}] among the ${size}, counted from 0.`,
      );
    }
    const rows = old.rows.map((row, k) =>
      k === i ? row.map((each, l) => (l === j ? add(each, by) : each)) : row,
    );
    const entry = { ...old, rows };
    const step = editStep(document, old);
    const solution = offeringCures(step, () => solveRecipe(entry));
    const shapes = entry.shapes.map((id) => shapeOf(document, id));
    const slack = INTERPOLATION_TOLERANCES.unmoved * dataSize(rows);
    const moved = movedPieces(
      solution,
      shapes.map(({ points }) => points),
      slack,
    ).flatMap((points, k) => (points ? { ...shapes[k], points } : []));
    const notes = entry.form === 'network' ? [] : reportOn(entry, piecesOf(solution), document.unit, step);
    // A remedy runs in place of this command, so it must make the move as well.
    const move = { ...step, command: 'moveDataPoint', point, by };
    return {
      document: withEntry(updateShapes(document, moved), entry),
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
  old: Interpolation,
  recipe: Recipe,
): { document: ModelDocument; pieces: Piece[]; ids: Id[] } {
  const pieces = piecesOf(solveRecipe(recipe));
  const needsGroup = pieces.length > 1 && shapeOf(document, old.shapes[0]).group === undefined;
  const grouping = needsGroup && { group: document.nextId };
  const kept = old.shapes
    .slice(0, pieces.length)
    .map((id, k) => ({ ...attributesOf(shapeOf(document, id)), ...grouping, ...pieces[k] }));
  const { id: _id, name: _name, ...look } = attributesOf(kept[0]);
  const grouped = needsGroup ? withNetworkGroup(document, recipe.rows) : document;
  const fewer = removeShapes(updateShapes(grouped, kept), old.shapes.slice(pieces.length));
  const added = addShapes(
    fewer,
    pieces.slice(kept.length).map((piece) => ({ ...look, ...piece })),
  );
  return {
    document: withFields(added.document, { interpolations: document.interpolations }),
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
    const old = chosenInterpolation(document, { patch, curve });
    const step = { ...editStep(document, old), ...changes };
    const {
      form = old.form,
      degree = form === 'network' && old.form !== form ? 3 : old.degree,
      closed = closingOf(old.closed),
    } = changes;
    const respaced = changes.spacing !== undefined || closed !== closingOf(old.closed);
    const rule = changes.spacing ?? (old.spacing === 'given' ? 'auto' : old.spacing);
    return offeringCures(step, () => {
      const { recipe, notes } = recipeOf(old.rows, {
        form,
        degree,
        closed,
        spacing: respaced ? [rule, rule] : old.parameters,
      });
      const made = reshaped(document, old, recipe);
      return {
        document: withEntry(made.document, {
          id: old.id,
          ...recipe,
          spacing: respaced ? rule : old.spacing,
          shapes: made.ids,
        }),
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
  needs: NEEDS_LIVE,
  run: (document, targets) => ({ document: setFree(document, chosenInterpolations(document, targets)) }),
});
