// Measures a trimmed wall, to find where it is not as thick as it should be.
import { addScaled, lerp, normalize, type Vec3 } from '../../math/vec3.ts';
import { BoxTree } from '../crossings/box-tree.ts';
import type { Clearance } from './clearance.ts';
import { areaVector, centreOf, placesOf, pointsOf, roleOf, trianglesOf, type Wall } from './wall.ts';

/** A wall is reported where it is off by more than so many tolerances, and this share of its thickness. */
const ALLOWED = { tolerances: 3, thinner: 0.02, thicker: 0.25 } as const;

export interface Reading {
  readonly triangle: number;
  readonly point: Vec3;
  readonly thickness: number;
}

function samplesOf(places: readonly Vec3[]): Vec3[] {
  return [centreOf(places), ...places.map((place, k) => lerp(place, places[(k + 1) % 3], 0.5)), ...places];
}

/** Where some triangles of the back come nearest to the front, if that is nearer than they should. */
export function thinnestOf(
  wall: Wall,
  clearance: Clearance,
  backs: Iterable<number>,
  tolerance: number,
): Reading | undefined {
  let thinnest: Reading | undefined;
  for (const back of backs) {
    if (wall.isGone[back] || roleOf(wall, back) !== 'back') continue;
    for (const point of samplesOf(placesOf(wall, pointsOf(wall, back)))) {
      const { spare, depth, isOutside, triangle } = clearance.at(point);
      const thickness = isOutside || depth + spare < tolerance / 100 ? 0 : depth + spare;
      const isThin = depth - thickness > ALLOWED.tolerances * tolerance + ALLOWED.thinner * depth;
      if (isThin && thickness < (thinnest?.thickness ?? Infinity)) thinnest = { triangle, point, thickness };
    }
  }
  return thinnest;
}

/** A place behind some triangles of the front that has room, and that trimming has left far from the back. */
export function lostRoomOf(
  wall: Wall,
  clearance: Clearance,
  fronts: Iterable<number>,
  backs: readonly number[],
  tolerance: number,
): Reading | undefined {
  const left = trianglesOf(
    wall,
    backs.filter((triangle) => !wall.isGone[triangle]),
  );
  const tree = new BoxTree(left.boxes());
  for (const triangle of fronts) {
    const [places, depth] = [placesOf(wall, pointsOf(wall, triangle)), wall.depths[triangle]];
    const point = addScaled(centreOf(places), normalize(areaVector(places)), -depth);
    let gap = Infinity;
    tree.around(point, (back) => (gap = Math.min(gap, left.distanceTo(back, point))));
    if (gap <= ALLOWED.tolerances * tolerance + ALLOWED.thicker * depth || clearance.isBuried(point))
      continue;
    // The edge of a narrow wedge of room is lost within the tolerance. Room that goes on deeper is not.
    const deeper = clearance.at(addScaled(point, normalize(areaVector(places)), -ALLOWED.thicker * depth));
    if (!deeper.isOutside && deeper.spare > (ALLOWED.thicker * depth) / 2)
      return { triangle, point, thickness: depth + gap };
  }
  return undefined;
}
