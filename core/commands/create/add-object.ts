import type { Net } from '../../bezier/net.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { addShapes } from '../../model/edit.ts';
import { freeName, regroup } from '../../model/groups.ts';
import { holdTouching } from '../../joins/make/touching.ts';
import { selectionOf } from '../../model/selection.ts';
import { geometryOf } from '../../model/shapes.ts';
import type { Note, Outcome, Parameter } from '../framework/command.ts';
import { nameParameter, optional } from '../framework/parameters.ts';

export const objectName: Parameter<string | undefined> = optional(
  nameParameter({
    label: 'Name',
    description:
      'The name of the result. Several pieces become a group of that name, called NAME-1, NAME-2, …',
  }),
);

/** Adds the pieces of one object as a group, with their seams joined at what they have, and selects them. */
export function addObject(
  document: ModelDocument,
  nets: readonly Net[],
  wanted: string,
  notes: readonly Note[] = [],
): Outcome {
  const name = freeName(document, wanted);
  const { document: added, ids } = addShapes(
    document,
    nets.map((net, at) => ({ ...geometryOf(net), name: nets.length > 1 ? `${name}-${at + 1}` : name })),
  );
  const grouped =
    ids.length > 1
      ? regroup(
          added,
          ids.map((id) => shapeOf(added, id)),
          name,
        )
      : added;
  return { document: holdTouching(grouped, ids), selection: selectionOf({ shapes: ids }), notes };
}
