// Makes a live spline of shapes that were free, or another kind of object.
import { handleCount } from '../../construct/splines/axis.ts';
import { waysOf, type Spline } from '../../construct/splines/spline.ts';
import { joinHolds } from '../../joins/make/touching.ts';
import { allShapes, type ModelDocument } from '../../model/document.ts';
import { withFields } from '../../model/edit.ts';
import { freeName, regroup } from '../../model/groups.ts';
import { findObject, ownersOf, shapeIdsOf, type LiveObject } from '../../model/objects.ts';
import { selectionOf } from '../../model/selection.ts';
import type { Id, Shape } from '../../model/shapes.ts';
import { counted, quoted } from '../../support/text.ts';
import type { Note, Outcome } from '../framework/command.ts';
import { renameObject } from '../objects/naming.ts';
import { recipeOfSpline } from './arguments.ts';
import { isSpline } from './live-spline.ts';
import { withSuccessor, type Predecessors } from './succession.ts';

/** The object whose outputs these shapes are, all of them and no others. */
export function soleOwner(document: ModelDocument, shapes: readonly Shape[]): LiveObject | undefined {
  const ids = new Set(shapes.map(({ id }) => id));
  const [owner] = ownersOf(document, [shapes[0].id]);
  return owner?.outputs.length === ids.size && owner.outputs.every(({ shape }) => ids.has(shape))
    ? owner
    : undefined;
}

/** The objects that must be freed first, because the spline takes a part of them, or more than one. */
export function objectsInTheWay(document: ModelDocument, shapes: readonly Shape[]): Id[] {
  return soleOwner(document, shapes)
    ? []
    : ownersOf(
        document,
        shapes.map(({ id }) => id),
      ).map(({ id }) => id);
}

/** A new object that holds free shapes. It is called as their group is, or as the one shape is. */
function withHolder(
  start: ModelDocument,
  shapes: readonly Shape[],
  wanted: string | undefined,
): [ModelDocument, LiveObject] {
  const ids = new Set(shapes.map(({ id }) => id));
  const members = allShapes(start).filter(({ id }) => ids.has(id));
  const group = start.groups.find(({ id }) =>
    allShapes(start).every((shape) => (shape.group === id) === ids.has(shape.id)),
  );
  const own = group?.name ?? (shapes.length === 1 ? shapes[0].name : undefined);
  const isOwnFree = own !== undefined && !start.objects.some(({ name }) => name === own);
  const name = isOwnFree
    ? own
    : freeName(start, wanted ?? own ?? (shapes[0].kind === 'curve' ? 'Curve' : 'Surface'));
  const isGrouped =
    shapes.length === 1 ||
    shapes.every((shape) => shape.group !== undefined && shape.group === shapes[0].group);
  const document = isGrouped ? start : regroup(start, members, name);
  const outputs = members.map(({ id }) => ({ key: String(id), shape: id }));
  const holder = { id: document.nextId, name, command: '', arguments: {}, inputs: {}, outputs };
  return [withFields(document, { nextId: holder.id + 1, objects: [...document.objects, holder] }), holder];
}

export function describeSpline(spline: Spline): string {
  const axes = waysOf(spline).map((way) => spline.axes[way]);
  return `${axes.map(handleCount).join(' × ')} handles of degree ${axes.map(({ degree }) => degree).join(' × ')}`;
}

/** Puts a live spline in the place of some shapes. Joins to other shapes stay where they still hold. */
export function adoptShapes(
  start: ModelDocument,
  shapes: readonly Shape[],
  spline: Spline,
  predecessors: Predecessors,
  wanted: string | undefined,
): Outcome {
  const owner = soleOwner(start, shapes);
  const [held, { id, name, outputs }] = owner ? [start, owner] : withHolder(start, shapes, wanted);
  const carried = withSuccessor(
    held,
    { id, name, ...recipeOfSpline(spline), inputs: {}, outputs },
    spline,
    predecessors,
  );
  const object = findObject(carried, id) as LiveObject;
  const own = new Set(shapeIdsOf(object));
  const joins = carried.joins.filter(
    (join) => !(own.has(join.a.shape) || own.has(join.b.shape)) || joinHolds(carried, join),
  );
  const joined = withFields(carried, { joins });
  const warnings = [
    joins.length < carried.joins.length &&
      `Drops ${counted(carried.joins.length - joins.length, 'join')} to other shapes, which it no longer meets.`,
    joined.pins.length < start.pins.length &&
      `Drops ${counted(start.pins.length - joined.pins.length, 'pin')}: a spline is shaped by its handles.`,
    joined.mirrors.length < start.mirrors.length && 'Ends its mirror symmetry.',
  ];
  const notes = warnings.flatMap((text): Note[] => (text ? [{ level: 'warning', text }] : []));
  if (owner && !isSpline(owner))
    notes.push({
      level: 'info',
      text: `${quoted(name)} now follows its handles, in place of its old recipe.`,
    });
  return {
    document:
      wanted === undefined || wanted === name
        ? joined
        : renameObject(joined, object, freeName(joined, wanted)),
    selection: selectionOf({ shapes: [...own] }),
    notes,
  };
}
