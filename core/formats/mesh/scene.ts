import { boundsOfPoints, unionOf, type Bounds } from '../../math/bounds.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { unitFactor, type Unit } from '../../model/units.ts';

export const UP_AXES = ['z', 'y'] as const;
export type UpAxis = (typeof UP_AXES)[number];

/** The unit and the upward axis of a file. */
export interface Frame {
  readonly unit: Unit;
  readonly up: UpAxis;
}

/** What the top level of the object list shows: a group, or a shape that is in none. */
export interface SceneObject<Member> {
  readonly name: string;
  readonly members: readonly (Member & { readonly color?: string })[];
}

/** A meshed model, ready for any of the writers. */
export interface Scene extends Frame {
  readonly mesh: Mesh;
  /** Their members name entries of the mesh's `parts`. */
  readonly surfaces: readonly SceneObject<{ readonly part: number }>[];
  /** Their members are polylines, as x, y, z, …. */
  readonly curves: readonly SceneObject<{ readonly points: Float64Array }>[];
  readonly bounds: Bounds;
  readonly tolerance: number;
  /** A point of the mesh for each open edge, at its start. A closed mesh has none. */
  readonly boundaryPoints: readonly number[];
}

/** The grey of shapes that have no colour, in a file where others have one. */
export const PLAIN_COLOR = '#cccccc';

/** The colours in use, in lower case; none if no shape has one. */
export function colorsOf(objects: readonly SceneObject<object>[]): string[] {
  const members = objects.flatMap((object) => object.members);
  return members.some(({ color }) => color) ? [...new Set(members.map(colorOf))] : [];
}

export function colorOf({ color }: { readonly color?: string }): string {
  return color?.toLowerCase() ?? PLAIN_COLOR;
}

export function boundsOfLists(lists: readonly Float64Array[]): Bounds | undefined {
  return unionOf(lists.filter((list) => list.length > 0).map(boundsOfPoints));
}

/** A scene with Z up in another frame. Y up is a quarter turn about X, so nothing is mirrored. */
export function inFrame(scene: Scene, { unit, up }: Frame): Scene {
  const factor = unitFactor(scene.unit, unit);
  if (factor === 1 && up === 'z') return scene;
  const carried = <List extends Float64Array | Float32Array>(list: List, by: number): List => {
    const result = list.slice() as List;
    for (let at = 0; at < list.length; at += 3) {
      result[at] = by * list[at];
      result[at + 1] = by * list[up === 'y' ? at + 2 : at + 1];
      result[at + 2] = up === 'y' ? 0 - by * list[at + 1] : by * list[at + 2];
    }
    return result;
  };
  const { mesh, bounds } = scene;
  return {
    ...scene,
    unit,
    up,
    mesh: { ...mesh, points: carried(mesh.points, factor), normals: carried(mesh.normals, 1) },
    curves: scene.curves.map(({ name, members }) => ({
      name,
      members: members.map((member) => ({ ...member, points: carried(member.points, factor) })),
    })),
    bounds: boundsOfPoints(carried(Float64Array.of(...bounds.min, ...bounds.max), factor)),
    tolerance: factor * scene.tolerance,
  };
}
