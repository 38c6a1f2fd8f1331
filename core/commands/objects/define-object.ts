import { z } from 'zod';
import { wholeFaces } from '../../model/bodies.ts';
import { holdTouching } from '../../joins/make/touching.ts';
import { inverseOf, type Affine } from '../../math/affine.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { addShapes, removeShapes, withFields, type Addition } from '../../model/edit.ts';
import { affineSchema } from '../../model/field-schemas.ts';
import { freeName, regroup } from '../../model/groups.ts';
import { selectionOf } from '../../model/selection.ts';
import type { Shape } from '../../model/shapes.ts';
import { withBodiesOn } from '../bodies/place.ts';
import type {
  Arguments,
  Command,
  Outcome,
  Parameter,
  Parameters,
  Step,
  ValuesOf,
} from '../framework/command.ts';
import { nameParameter, optional, plainParameter } from '../framework/parameters.ts';
import { withBuiltJoins } from './free.ts';
import { isInput, kindOf, registerKind, type Built, type ObjectKind } from './kind.ts';
import { outputFor, pieceName, placedBodies, placedGeometry } from './pieces.ts';
import { recipeFor } from './recipe.ts';
import { withAllUsedUp } from './use-up.ts';

export const objectName: Parameter<string | undefined> = optional(
  nameParameter({
    label: 'Name',
    description:
      'The name of the result. Several pieces become a group of that name, called NAME-1, NAME-2, …',
  }),
);

export const COMMON_PARAMETERS = {
  name: objectName,
  live: plainParameter<boolean>(
    {
      label: 'Live',
      description:
        'Keeps the recipe, so that the result follows its arguments and inputs. The app always asks for it.',
      default: false,
    },
    z.boolean(),
    { type: 'none' },
  ),
};

const placementParameter = optional(
  plainParameter<Affine>(
    {
      label: 'Placement',
      description:
        'A matrix, as for `transform`, that puts the result in its place, such as on a slanted face.',
    },
    affineSchema.refine(inverseOf, 'the matrix has no inverse'),
    { type: 'none' },
  ),
);

/** The arguments that say what becomes of the result, and are no part of its recipe. */
export interface Disposal {
  readonly name: string | undefined;
  readonly live: boolean;
  readonly placement?: Affine | undefined;
}

export interface ObjectDeclaration<Declared extends Parameters> extends ObjectKind<Declared> {
  /** In place of the usual `name` and `live`. */
  readonly disposal?: Partial<Record<keyof typeof COMMON_PARAMETERS, Parameter>>;
  /** A first run of its own, as where a script's result is not simply the pieces. Undefined leaves it to the usual. */
  run?(
    document: ModelDocument,
    values: ValuesOf<Declared> & Disposal,
    written: Arguments,
  ): Outcome | undefined;
}

/** Adds pieces, as a group where they are several, and selects them. */
function addPieces(
  document: ModelDocument,
  built: Built,
  name: string,
  placement: Affine | undefined,
): Addition {
  const { pieces } = built;
  const { document: added, ids } = addShapes(
    document,
    pieces.map((piece, at) => ({
      ...placedGeometry(piece, placement),
      ...piece.look,
      name: pieceName(name, at, pieces.length),
    })),
  );
  const grouped =
    ids.length > 1
      ? regroup(
          added,
          ids.map((id) => shapeOf(added, id)),
          name,
        )
      : added;
  return { ids, document: withBodiesOn(grouped, [], placedBodies(built, ids, placement, name)) };
}

/** Builds an object and adds it: live, or as free shapes with their joins. */
export function addObject(
  command: string,
  document: ModelDocument,
  given: Arguments & Disposal,
  written: Arguments,
): Outcome {
  const kind = kindOf({ command });
  const { name: wanted, live, placement, ...values } = given;
  const built = kind.build(values, { document, live });
  const spent = live ? [] : (kind.usesUp ?? []).flatMap((key) => (given[key] ?? []) as Shape[]);
  const start =
    spent.length > 0
      ? removeShapes(
          document,
          withAllUsedUp(
            document,
            wholeFaces(document, spent).map(({ id }) => id),
          ),
        )
      : document;
  const name = freeName(start, wanted ?? (typeof kind.noun === 'string' ? kind.noun : kind.noun.of(values)));
  // The object's id comes first, so that it does not depend on how many pieces there are.
  const added = addPieces(
    live ? withFields(document, { nextId: document.nextId + 1 }) : start,
    built,
    name,
    placement,
  );
  const outputs = built.pieces.map((piece, at) => outputFor(piece, added.ids[at]));
  const result = live
    ? withFields(added.document, {
        objects: [
          ...document.objects,
          {
            id: document.nextId,
            name,
            ...recipeFor(kind, written, values, document),
            ...(placement && { placement }),
            outputs,
          },
        ],
      })
    : built.joins
      ? withBuiltJoins(added.document, built.joins(added.ids))
      : holdTouching(added.document, added.ids);
  const alike = (step: Step): Step =>
    step.command === kind.name ? { name: wanted, ...(live && { live }), ...step } : step;
  const notes = built.notes?.map((note) =>
    note.remedy ? { ...note, remedy: { ...note.remedy, steps: note.remedy.steps.map(alike) } } : note,
  );
  return { document: result, selection: selectionOf({ shapes: added.ids }), notes };
}

/** Declares a kind of object, and gives the command that makes one. One without inputs also takes a `placement`. */
export function defineObject<Declared extends Parameters>(
  kind: ObjectDeclaration<Declared>,
): Command<Declared & typeof COMMON_PARAMETERS & { readonly placement: typeof placementParameter }> {
  registerKind(kind);
  const { name, title, description, group, needs, unlisted, awaits, irrelevant } = kind;
  const standsAlone = !Object.values(kind.parameters).some(isInput);
  const command: Command = {
    name,
    title,
    description,
    group,
    needs,
    unlisted,
    awaits,
    irrelevant,
    parameters: {
      ...kind.parameters,
      ...COMMON_PARAMETERS,
      ...kind.disposal,
      ...(standsAlone && { placement: placementParameter }),
    },
    suggest: (selection, document) => ({ live: true, ...kind.suggest?.(selection, document) }),
    run(document, given, written) {
      const values = given as ValuesOf<Declared> & Disposal;
      return kind.run?.(document, values, written) ?? addObject(name, document, values, written);
    },
  };
  return command as ReturnType<typeof defineObject<Declared>>;
}
