// How the entities that bound a surface point to their parts.
import type { Entity } from './file.ts';

/** One stretch of a boundary, which a file may give in space, in the surface's domain, or both ways. */
export interface Side {
  readonly inSpace: Entity | undefined;
  readonly inDomain: readonly Entity[];
  /** The loop runs against the curve in space. */
  readonly reversed?: boolean;
  /** Of a solid: the edge list, and the position of the edge's first parameter in it. */
  readonly edge?: readonly [list: Entity, at: number];
}

export interface FaceParts {
  readonly surface: Entity;
  readonly loops: readonly Entity[];
  /** The loops are only holes. */
  readonly keepsRim: boolean;
}

/** A plane of form 1 carries the curve that bounds it. One of form −1 is a hole in another. */
export function isBoundedPlane(entity: Entity): boolean {
  return entity.type === 108 && entity.form === 1 && entity.optional(5) !== 0;
}

/** For the association of a parent and its children: the planes that are holes in a bounded plane. */
export function planeHolesOf(entity: Entity): { parent: Entity; holes: Entity[] } | undefined {
  if (entity.type !== 402 || entity.form !== 9 || !isBoundedPlane(entity.part(3))) return undefined;
  const children = Array.from({ length: entity.count(2) }, (_, k) => entity.part(4 + k));
  return {
    parent: entity.part(3),
    holes: children.filter((child) => child.type === 108 && child.optional(5) !== 0),
  };
}

/** Undefined for an entity that does not bound a surface. */
export function facePartsOf(entity: Entity): FaceParts | undefined {
  const listed = (at: number, count: number): Entity[] =>
    Array.from({ length: count }, (_, k) => entity.part(at + k));
  if (entity.type === 143) return { surface: entity.part(2), loops: entity.parts(3), keepsRim: false };
  if (entity.type === 144) {
    const [outer, holes] = [
      entity.number(2) === 0 ? undefined : entity.optionalPart(4),
      listed(5, entity.count(3)),
    ];
    const surface = entity.part(1);
    const rim = outer ?? (isBoundedPlane(surface) ? surface : undefined);
    return { surface, loops: rim ? [rim, ...holes] : holes, keepsRim: !rim };
  }
  if (entity.type !== 510) return undefined;
  const loops = listed(4, entity.count(2));
  // A first loop that is not marked as the outer one may still be a rim, as on a tube.
  return { surface: entity.part(1), loops, keepsRim: false };
}

/** The sides of a curve on a surface (142), a boundary (141), a loop (508) or a plane;  any other curve is one in space. */
export function sidesOf(loop: Entity, withVertices: boolean = false): Side[] {
  if (loop.type === 108) return [{ inSpace: loop.part(5), inDomain: [] }];
  if (loop.type === 142)
    return [{ inSpace: loop.optionalPart(4), inDomain: loop.optionalPart(3) ? [loop.part(3)] : [] }];
  if (loop.type !== 141 && loop.type !== 508) return [{ inSpace: loop, inDomain: [] }];
  const sides: Side[] = [];
  let at = loop.type === 141 ? 5 : 2;
  for (let left = loop.count(at - 1); left > 0; left--) {
    if (loop.type === 141) {
      sides.push({
        inSpace: loop.part(at),
        inDomain: loop.parts(at + 2),
        reversed: loop.number(at + 1) === 2,
      });
      at += 3 + loop.count(at + 2);
      continue;
    }
    const inDomain = Array.from({ length: loop.count(at + 4) }, (_, k) => loop.part(at + 6 + 2 * k));
    // Type 1 is a vertex, which stands for a collapsed edge. An edge is five parameters of a list.
    if (loop.number(at) === 0) {
      const edge = [loop.part(at + 1), 5 * loop.number(at + 2) - 3] as const;
      sides.push({ inSpace: edge[0].part(edge[1]), inDomain, edge, reversed: loop.number(at + 3) === 0 });
    } else if (withVertices) sides.push({ inSpace: undefined, inDomain });
    at += 5 + 2 * inDomain.length;
  }
  return sides;
}
