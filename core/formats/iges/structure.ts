import { colorOfRgb } from '../../model/palette.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { LIMITS } from '../../support/limits.ts';
import { cleanName, type Labels } from '../splines/model-builder.ts';
import { isAnalytic } from './analytic-surfaces.ts';
import { facePartsOf, planeHolesOf, sidesOf } from './boundaries.ts';
import type { Entity } from './file.ts';
import { instancesOf, isGroup } from './instances.ts';

/** Every other pointer from `at` on, after a count: shells and solids list a flag with each part. */
export function flaggedParts(entity: Entity, at: number): [part: Entity, agrees: boolean][] {
  return Array.from({ length: entity.count(at) }, (_, k) => [
    entity.part(at + 1 + 2 * k),
    entity.number(at + 2 + 2 * k) !== 0,
  ]);
}

/** The entities that one is made of, and that are not objects of their own. */
function partsOf(entity: Entity): readonly Entity[] {
  const instances = instancesOf(entity);
  if (instances) return instances.bases;
  const face = facePartsOf(entity);
  if (face) return [face.surface, ...face.loops];
  switch (entity.type) {
    case 102:
      return entity.parts(1);
    case 108:
      return entity.form !== 0 && entity.optionalPart(5) ? [entity.part(5)] : [];
    case 118:
    case 120:
      return [entity.part(1), entity.part(2)];
    case 122:
    case 130:
      return [entity.part(1)];
    case 140:
      return [entity.part(5)];
    case 141:
    case 142:
    case 508:
      return sidesOf(entity, true).flatMap(({ inSpace, inDomain }) =>
        inSpace ? [inSpace, ...inDomain] : inDomain,
      );
    case 186:
      return [entity.part(1), ...flaggedParts(entity, 3).map(([shell]) => shell)];
    case 308:
    case 320:
      return entity.parts(3);
    case 402:
      return planeHolesOf(entity)?.holes ?? [];
    case 504:
      return Array.from({ length: entity.count(1) }, (_, k) => entity.part(2 + 5 * k));
    case 514:
      return flaggedParts(entity, 1).map(([part]) => part);
    default:
      return isAnalytic(entity) ? [entity.part(1)] : [];
  }
}

/** Entities can be shared, so that a few lines stand for a vast tree. A file may unfold to this many more. */
const MOST_UNFOLDED = 5 * LIMITS.shapes;

/** The entities that are no part of another, in the file's order. Loops of pointers and vast trees are refused. */
export function rootsOf(entities: readonly Entity[]): Entity[] {
  const used = new Set<Entity>();
  const trees = new Map<Entity, { size: number; height: number } | undefined>();
  const treeOf = (entity: Entity, depth: number): { size: number; height: number } => {
    let tree = trees.get(entity);
    if (!tree && trees.has(entity)) throw entity.error('it is a part of itself.');
    if (depth + (tree?.height ?? 0) > LIMITS.nesting)
      throw entity.error(`entities are nested more than ${LIMITS.nesting} deep.`);
    if (tree) return tree;
    trees.set(entity, undefined);
    tree = { size: 1, height: 0 };
    for (const part of partsOf(entity)) {
      used.add(part);
      const { size, height } = treeOf(part, depth + 1);
      tree = { size: tree.size + size, height: Math.max(tree.height, height + 1) };
    }
    tree.size *= Math.max(1, instancesOf(entity)?.count ?? 1);
    trees.set(entity, tree);
    return tree;
  };
  for (const entity of entities) treeOf(entity, 0);
  const roots = entities.filter((entity) => !used.has(entity));
  let unfolded = 0;
  for (const root of roots) {
    unfolded += treeOf(root, 0).size;
    if (unfolded > entities.length + MOST_UNFOLDED)
      throw root.error(`the file unfolds into more than ${MOST_UNFOLDED.toLocaleString('en-US')} entities.`);
  }
  return roots;
}

const STANDARD_COLORS = [
  '#000000',
  '#ff0000',
  '#00ff00',
  '#0000ff',
  '#ffff00',
  '#ff00ff',
  '#00ffff',
  '#ffffff',
];

/** The first standard colour is black, which stands for none. */
function colorOf(entity: Entity): string | undefined {
  if (entity.color >= 0) return entity.color === 1 ? undefined : STANDARD_COLORS[entity.color - 1];
  const definition = entity.find(-entity.color);
  const percents = definition?.type === 314 ? definition.point(1) : [];
  return colorOfRgb(percents.map((percent) => percent / 100));
}

/**
 * The last parameters of an entity can be a count of properties and a pointer to each. They are found from
 * the end, which serves for every type, since a name property is pointed to in no other way.
 */
const namePropertyOf = cachedByIdentity((entity: Entity): string | undefined => {
  const { fields } = entity;
  for (let at = fields.length - 1; at > 2 && /^\d+$/.test(fields[at]); at--) {
    const property = entity.find(Number(fields[at]));
    if (property?.type !== 406 && property?.type !== 422) return undefined;
    if (property.form !== 15) continue;
    const isListed = fields
      .slice(0, at)
      .some((field, countAt) => field === String(fields.length - 1 - countAt));
    return isListed ? property.fields[2] : undefined;
  }
  return undefined;
});

/** What an entity does not say of itself comes from `inherited`. */
export function labelsOf(entity: Entity, inherited: Labels = {}): Labels {
  return {
    name: cleanName(namePropertyOf(entity) ?? entity.label) || inherited.name,
    color: colorOf(entity) ?? inherited.color,
    hidden: inherited.hidden,
    group: inherited.group,
  };
}

/** The name and colour that each member of a group gets from it. */
export function groupLabels(entities: readonly Entity[]): Map<Entity, Labels> {
  const members = new Map<Entity, Labels>();
  for (const entity of entities) {
    if (!isGroup(entity)) continue;
    const { name: group, color } = labelsOf(entity);
    for (const pointer of entity.numbers(2, entity.count(1))) {
      const member = entity.find(pointer);
      if (member) members.set(member, { group, color });
    }
  }
  return members;
}

const NOUNS: Readonly<Record<number, string | undefined>> = {
  106: 'point set',
  108: 'plane',
  110: 'endless line',
  116: 'point',
  130: 'offset curve',
  140: 'offset surface',
  416: 'external reference',
};

export function nounOf({ type }: Entity): string {
  return type >= 202 && type <= 230 ? 'annotation' : (NOUNS[type] ?? `type ${type} element`);
}
