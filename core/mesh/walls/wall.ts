import { cross, pointAt, subtract, type Vec3 } from '../../math/vec3.ts';
import { Triangles } from '../crossings/triangles.ts';
import { triangleOf } from '../half-edges.ts';
import type { Mesh } from '../mesh.ts';
import type { HalfSpace } from './half-spaces.ts';

/** A point at which the faces of a sheet meet at an angle. */
export interface Crease {
  /** The wall goes round the outside of it, at least in part. Its back must then keep behind each of these. */
  readonly flanks?: readonly HalfSpace[];
  readonly cutShort: boolean;
}

/** A wall while it is being trimmed. Each triangle faces away from the material. Trimming changes only the back. */
export interface Wall {
  readonly mesh: Mesh;
  /** The point at each corner of each triangle. */
  readonly corners: Uint32Array;
  /** For each half-edge, the one that runs against it, or −1. */
  readonly twins: Int32Array;
  /** The points of the front come first. */
  readonly frontCount: number;
  /** For each point, the point of the front that it stands behind. */
  readonly origins: Uint32Array;
  /** By point of the back. */
  readonly creases: ReadonlyMap<number, Crease>;
  /** The thickness at each triangle. */
  readonly depths: Float64Array;
  /** 1 for each half-edge of the front that borders the band. */
  readonly isRim: Uint8Array;
  /** 1 for each triangle that trimming has taken away. */
  readonly isGone: Uint8Array;
}

export function roleOf(
  { corners, frontCount }: Pick<Wall, 'corners' | 'frontCount'>,
  triangle: number,
): 'front' | 'back' | 'band' {
  let behind = 0;
  for (let k = 0; k < 3; k++) if (corners[3 * triangle + k] >= frontCount) behind++;
  return behind === 0 ? 'front' : behind === 3 ? 'back' : 'band';
}

export function pointsOf({ corners }: Wall, triangle: number): number[] {
  return [corners[3 * triangle], corners[3 * triangle + 1], corners[3 * triangle + 2]];
}

export function trianglesOf({ mesh, corners }: Wall, chosen: readonly number[]): Triangles {
  const own = new Uint32Array(3 * chosen.length);
  for (let at = 0; at < own.length; at++) own[at] = corners[3 * chosen[triangleOf(at)] + (at % 3)];
  return new Triangles(mesh.points, own);
}

export function placesOf({ mesh }: Wall, points: readonly number[]): Vec3[] {
  return points.map((point) => pointAt(mesh.points, point));
}

/** The normal, as long as twice the area. */
export function areaVector([a, b, c]: readonly Vec3[]): Vec3 {
  return cross(subtract(b, a), subtract(c, a));
}

export function centreOf([a, b, c]: readonly Vec3[]): Vec3 {
  return [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3, (a[2] + b[2] + c[2]) / 3];
}

/** Where a triangle of the back would be if the wall had no thickness. */
export function frontPlacesOf(wall: Wall, triangle: number): Vec3[] {
  return placesOf(
    wall,
    pointsOf(wall, triangle).map((point) => wall.origins[point]),
  );
}
