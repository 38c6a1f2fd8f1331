// The entities that place copies of others. Parameters are numbered as in IGES 5.3.
import { IDENTITY, type Affine } from '../../math/affine.ts';
import { add, type Vec3 } from '../../math/vec3.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import type { Entity } from './file.ts';
import { placementOf, scaling } from './placement.ts';

const GROUP_FORMS = [1, 7, 14, 15];

export const isGroup = ({ type, form }: Entity): boolean => type === 402 && GROUP_FORMS.includes(form);

/** A subfigure, or a network subfigure, which begins with the same parameters. */
export const isFigure = ({ type }: Entity): boolean => type === 308 || type === 320;

export interface Instances {
  /** What is copied. */
  readonly bases: readonly Entity[];
  /** No fewer than the copies of any base. It is checked before `copies` is called, since an array can be vast. */
  readonly count: number;
  /** Each copy, placed within the entity's own transform. */
  copies(): [base: Entity, placement: Affine][];
}

function copiesOf(bases: readonly Entity[], count: number, placements: () => Affine[]): Instances {
  return {
    bases,
    count,
    copies: () =>
      placements().flatMap((placement) => bases.map((base): [Entity, Affine] => [base, placement])),
  };
}

function figureAt(entity: Entity, factors: number | Vec3): Instances {
  const figure = entity.part(1);
  if (!isFigure(figure)) throw entity.error(`entry ${figure.pointer} is not a subfigure.`);
  const origin: Vec3 = [entity.optional(2), entity.optional(3), entity.optional(4)];
  return copiesOf([figure], 1, () => [scaling(factors, origin)]);
}

/** A group stands for its members. Groups may hold each other, also in a loop. */
function ungrouped(base: Entity): Entity[] {
  const found = new Set([base]);
  for (const each of found) if (isGroup(each)) for (const member of each.parts(1)) found.add(member);
  return [...found].filter((each) => !isGroup(each));
}

function sizeAt(array: Entity, at: number): number {
  const size = array.number(at);
  if (Number.isInteger(size) && size >= 0) return size;
  throw array.error(`parameter ${at}, ${size}, is not a number of copies.`);
}

/**
 * The list at `listAt` names positions from 1: the only ones to fill, or after a flag of 1 those to leave empty.
 * `placementAt` counts from 0.
 */
function arrayOf(
  array: Entity,
  size: number,
  listAt: number,
  placementAt: (position: number) => Affine,
): Instances {
  const listed = new Set(array.optional(listAt) === 0 ? [] : array.numbers(listAt + 2, array.count(listAt)));
  const stray = [...listed].find(
    (position) => !Number.isInteger(position) || position < 1 || position > size,
  );
  if (stray !== undefined) throw array.error(`it lists position ${stray}, but has ${size}.`);
  const onlyListed = listed.size > 0 && array.number(listAt + 1) === 0;
  return copiesOf(ungrouped(array.part(1)), onlyListed ? listed.size : size, () => {
    const positions = onlyListed
      ? [...listed].sort((a, b) => a - b)
      : Array.from({ length: size }, (_, at) => at + 1).filter((position) => !listed.has(position));
    return positions.map((position) => placementAt(position - 1));
  });
}

function turned(x: number, y: number, angle: number): Vec3 {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [x * cos - y * sin, x * sin + y * cos, 0];
}

/** Positions run up each column in turn. The angle turns the positions, and not the copies. */
function rectangularArray(array: Entity): Instances {
  const [columns, rows] = [sizeAt(array, 6), sizeAt(array, 7)];
  return arrayOf(array, columns * rows, 11, (position) => {
    const [x, y] = [Math.floor(position / rows) * array.number(8), (position % rows) * array.number(9)];
    return scaling(array.number(2) || 1, add(array.point(3), turned(x, y, array.optional(10))));
  });
}

/** The specification gives the copies only positions, so they are not turned either. */
function circularArray(array: Entity): Instances {
  return arrayOf(array, sizeAt(array, 2), 9, (position) => {
    const angle = array.number(7) + position * array.number(8);
    return scaling(1, add(array.point(3), turned(array.number(6), 0, angle)));
  });
}

/** The solids, and then a matrix or 0 for each. */
function assembly(entity: Entity): Instances {
  const bases = entity.parts(1);
  return {
    bases,
    count: 1,
    copies: () =>
      bases.map((base, at) => [base, placementOf(entity, entity.optional(2 + bases.length + at))]),
  };
}

/** Undefined for an entity that places no copies. */
export const instancesOf = cachedByIdentity((entity: Entity): Instances | undefined => {
  switch (entity.type) {
    case 184:
      return assembly(entity);
    case 408:
      return figureAt(entity, entity.optional(5) || 1);
    case 412:
      return rectangularArray(entity);
    case 414:
      return circularArray(entity);
    case 420: {
      const factor = entity.optional(5) || 1;
      return figureAt(entity, [factor, entity.optional(6) || factor, entity.optional(7) || factor]);
    }
    case 430:
      return copiesOf([entity.part(1)], 1, () => [IDENTITY]);
    default:
      return undefined;
  }
});
