// Unfolds subfigures, arrays and solids into the list of what stands where.
import { composed, type Affine } from '../../math/affine.ts';
import { cleanName, type Labels } from '../splines/model-builder.ts';
import type { Entity } from './file.ts';
import { instancesOf, isFigure } from './instances.ts';
import { placementOf } from './placement.ts';
import { flaggedParts, labelsOf } from './structure.ts';

/** Entities that are no shape: empty entries, directions, matrices, definitions, properties, views and lists. */
const SILENT = new Set([
  0, 123, 124, 302, 304, 306, 308, 310, 312, 314, 316, 320, 322, 402, 404, 406, 410, 422, 502, 504,
]);

export interface Setting {
  readonly placement: Affine;
  readonly labels: Labels;
  /** The faces of a shell face against their surfaces. */
  readonly turned?: boolean;
  /** The same object for all the faces of one copy of a solid or a shell. */
  readonly shell?: object;
}

export interface Occurrence extends Setting {
  readonly entity: Entity;
}

/** Appends all that an entity stands for. */
export function unfold(entity: Entity, setting: Setting, found: Occurrence[]): void {
  if (SILENT.has(entity.type)) return;
  if (instancesOf(entity)) unfoldCopies(entity, setting, found);
  else if ([186, 514].includes(entity.type)) unfoldMembers(entity, setting, found);
  else found.push({ entity, ...setting });
}

/** The copies form a group, named after the entity that places them or else after their subfigure. */
function unfoldCopies(entity: Entity, outer: Setting, found: Occurrence[]): void {
  const { name, ...labels } = labelsOf(entity, outer.labels);
  const frame = composed(outer.placement, placementOf(entity));
  for (const [base, place] of instancesOf(entity)?.copies() ?? []) {
    const placement = composed(frame, place);
    if (!isFigure(base)) {
      unfold(base, { placement, labels: { ...labels, group: name ?? labels.group } }, found);
      continue;
    }
    const group = name ?? (cleanName(base.fields[2] ?? '') || labels.group);
    const inner = composed(placement, placementOf(base));
    // The members of a subfigure are objects, and may be blanked. Mere parts often are, which means nothing.
    for (const member of base.parts(3))
      unfold(
        member,
        { placement: inner, labels: { ...labels, group, hidden: labels.hidden || member.blanked } },
        found,
      );
  }
}

/** Of a solid or a shell, whose name becomes that of a group. */
function unfoldMembers(entity: Entity, outer: Setting, found: Occurrence[]): void {
  const { name, ...labels } = labelsOf(entity, outer.labels);
  const placement = composed(outer.placement, placementOf(entity));
  const group = entity.type === 514 ? (labels.group ?? name) : (name ?? labels.group);
  const members: [Entity, boolean][] =
    entity.type === 514
      ? flaggedParts(entity, 1)
      : [[entity.part(1), entity.number(2) !== 0], ...flaggedParts(entity, 3)];
  const shell = outer.shell ?? {};
  for (const [member, agrees] of members)
    unfold(
      member,
      { placement, labels: { ...labels, group }, turned: !outer.turned !== agrees, shell },
      found,
    );
}
