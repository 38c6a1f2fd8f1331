import { allShapes, type ModelDocument } from '../../model/document.ts';
import { ownerOf, wholeObjectsAmong } from '../../model/objects.ts';
import { touchedShapes } from '../../model/selection.ts';
import type { Id, Shape } from '../../model/shapes.ts';
import type { Arguments, Need } from './command.ts';
import { pointTarget } from './targets.ts';

/** The groups of several shapes that are all among these, and that a name is enough for. */
function wholeGroupsAmong(shapes: readonly Shape[], document: ModelDocument): Map<Id | undefined, string> {
  const ids = new Set(shapes.length > 1 ? shapes.flatMap(({ group }) => group ?? []) : []);
  if (ids.size === 0) return new Map();
  const given = new Set(shapes.map(({ id }) => id));
  const uses = new Map<string, number>();
  for (const { name } of [...document.groups, ...document.objects, ...allShapes(document)])
    uses.set(name, (uses.get(name) ?? 0) + 1);
  for (const { id, group } of allShapes(document))
    if (group !== undefined && !given.has(id)) ids.delete(group);
  return new Map(
    document.groups.flatMap(({ id, name }) => (ids.has(id) && uses.get(name) === 1 ? [[id, name]] : [])),
  );
}

/**
 * The `patch` and `curve` arguments that name these shapes. A whole object or group is named as such, so that a
 * recorded step still takes all of it when it has more pieces.
 */
export function shapeArguments(shapes: readonly Shape[], document: ModelDocument): Arguments {
  const objects = new Set(
    wholeObjectsAmong(
      document,
      shapes.map(({ id }) => id),
    ),
  );
  const groups = wholeGroupsAmong(
    shapes.filter(({ id }) => !ownerOf(document, id)),
    document,
  );
  const nameOf = ({ id, group }: Shape): Id | string => {
    const owner = ownerOf(document, id);
    return owner && objects.has(owner) ? owner.id : (groups.get(group) ?? id);
  };
  const entries = (['patch', 'curve'] as const).flatMap((key) => {
    const own = shapes.filter(({ kind }) => (kind === 'curve') === (key === 'curve'));
    const names = [...new Set(own.map(nameOf))].map((name) =>
      typeof name === 'string' ? name : { id: name },
    );
    return names.length === 0 ? [] : [[key, names.length === 1 ? names[0] : names]];
  });
  return Object.fromEntries(entries);
}

/** Shapes that `accepts` takes, selected whole or by a point or an edge. Others are passed over. */
export function needsShapes(prompt: string, accepts: (shape: Shape) => boolean = () => true): Need {
  return {
    prompt,
    isMet: (selection, document) => touchedShapes(selection, document).some(accepts),
    argumentsFor: (selection, document) =>
      shapeArguments(touchedShapes(selection, document).filter(accepts), document),
  };
}

export const NEEDS_SHAPES: Need = needsShapes('Select a patch or a curve.');
export const NEEDS_PATCHES: Need = needsShapes('Select a patch.', ({ kind }) => kind !== 'curve');

export const NEEDS_POINTS: Need = {
  prompt: 'Select control points: click a patch, then its points.',
  isMet: ({ points }) => points.length > 0,
  argumentsFor: ({ points }, document) => ({ points: points.map((point) => pointTarget(point, document)) }),
};
