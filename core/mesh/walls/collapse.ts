// After the retreat, the triangles that crossed lie flat along the creases of the room. They are taken away by
// collapsing edges, those first that change the shape least. The back stays one closed surface with the front.
import {
  addScaled,
  distance,
  dot,
  length,
  normalize,
  ORIGIN,
  pointAt,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import { next, previous, triangleOf } from '../half-edges.ts';
import type { Clearance } from './clearance.ts';
import type { Resting } from './retreat.ts';
import { areaVector, centreOf, frontPlacesOf, placesOf, pointsOf, roleOf, type Wall } from './wall.ts';

/** All of these are shares of the tolerance. */
const LIMITS = {
  /** The least change of shape that is told from none. */
  firstChange: 1 / 64,
  /** A triangle between moved points is a sliver below this height, or with less room than this before it. */
  sliver: 1,
} as const;

/** A triangle with a moved point must keep within this cosine of the way that it faced. */
const UPRIGHT = 0.5;

/** Among collapses that change the shape equally, the short go first: an edge costs this share of its length. */
const PER_LENGTH = 1e-3;

/** A change that thins the wall costs so many times one that thickens it, and twice over at a mitre. */
const THINNING = 4;

/** The cosine within which a triangle lies in its face. */
const IN_FACE = 0.999;

export class Collapser {
  private readonly wall: Wall;
  private readonly clearance: Clearance;
  private readonly moved: ReadonlyMap<number, Resting>;
  private readonly tolerance: number;
  /** The way that each triangle of the back ought to face. */
  private readonly facing = new Map<number, Vec3>();
  private readonly spoilt = new Set<number>();
  private readonly recent = new Set<number>();
  /** The triangles whose shape is not that of the plain offset. */
  readonly changed = new Set<number>();

  constructor(
    wall: Wall,
    backs: readonly number[],
    clearance: Clearance,
    moved: ReadonlyMap<number, Resting>,
    tolerance: number,
  ) {
    this.wall = wall;
    this.clearance = clearance;
    this.moved = moved;
    this.tolerance = tolerance;
    for (const triangle of backs) {
      this.facing.set(triangle, normalize(areaVector(frontPlacesOf(wall, triangle))));
      if (pointsOf(wall, triangle).some((point) => moved.has(point))) this.changed.add(triangle);
      this.judge(triangle);
    }
  }

  /** Takes away what is spoilt, and these triangles too, where that moves the back by less than about the
   * wall's thickness. It gives the triangles that this has changed. */
  run(unwanted: Iterable<number> = []): number[] {
    this.recent.clear();
    for (const triangle of this.spoilt) if (this.wall.isGone[triangle]) this.spoilt.delete(triangle);
    for (const triangle of unwanted)
      if (this.facing.has(triangle) && !this.wall.isGone[triangle]) this.spoilt.add(triangle);
    let count = 0;
    const most = Math.max(2 * THINNING * this.tolerance, this.clearance.deepest);
    for (
      let limit = LIMITS.firstChange * this.tolerance;
      limit < 2 * most && this.spoilt.size > 0;
      limit *= 2
    ) {
      for (let before = -1; before < count;) {
        before = count;
        for (const triangle of Array.from(this.spoilt))
          if (this.spoilt.has(triangle) && this.collapseIn(triangle, limit)) count++;
      }
    }
    return [...this.recent];
  }

  /** The triangles that are left facing backward. */
  folded(): number[] {
    return [...this.spoilt].filter((triangle) => {
      const area = areaVector(placesOf(this.wall, pointsOf(this.wall, triangle)));
      return (
        !this.wall.isGone[triangle] && dot(area, this.facing.get(triangle) ?? ORIGIN) < -(this.tolerance ** 2)
      );
    });
  }

  private judge(triangle: number): void {
    if (this.isSpoilt(triangle)) this.spoilt.add(triangle);
    else this.spoilt.delete(triangle);
  }

  private isSpoilt(triangle: number): boolean {
    const { wall, moved } = this;
    const [points, facing] = [pointsOf(wall, triangle), this.facing.get(triangle)];
    if (new Set(points).size < 3) return true;
    if (!facing) return false;
    const places = placesOf(wall, points);
    const area = areaVector(places);
    const least = this.changed.has(triangle) ? UPRIGHT : 0;
    if (dot(area, facing) <= least * length(area)) return true;
    if (!points.every((point) => moved.has(point) || wall.creases.has(point)) || !this.changed.has(triangle))
      return false;
    const sliver = LIMITS.sliver * this.tolerance;
    const longest = Math.max(...places.map((place, k) => distance(place, places[(k + 1) % 3])));
    return (
      length(area) < sliver * longest ||
      this.clearance.at(addScaled(centreOf(places), facing, 2 * sliver)).spare < 0
    );
  }

  /** The half-edges that leave the same point as this one. */
  private fanOf(first: number): number[] {
    const fan = [first];
    for (let edge = this.wall.twins[previous(first)]; edge !== first; edge = this.wall.twins[previous(edge)])
      fan.push(edge);
    return fan;
  }

  private collapseIn(triangle: number, limit: number): boolean {
    let [best, least] = [-1, limit];
    for (let own = 3 * triangle; own < 3 * triangle + 3; own++) {
      for (const edge of [own, this.wall.twins[own]]) {
        const cost = this.costOf(edge, least);
        if (cost <= least) [best, least] = [edge, cost];
      }
    }
    if (best >= 0) this.collapse(best);
    return best >= 0;
  }

  /** How much the shape changes when the start of a half-edge goes to its end. It gives up beyond `limit`. */
  private costOf(edge: number, limit: number): number {
    const { wall, moved } = this;
    const { corners, mesh, frontCount } = wall;
    const [from, to] = [corners[edge], corners[next(edge)]];
    if (from < frontCount || to < frontCount || triangleOf(wall.twins[edge]) === triangleOf(edge))
      return Infinity;
    if (from === to) return 0;
    const [start, end] = [pointAt(mesh.points, from), pointAt(mesh.points, to)];
    const way = subtract(end, start);
    let cost = Math.min(PER_LENGTH * length(way), this.tolerance);
    for (const { normal } of moved.get(from)?.planes ?? []) cost = Math.max(cost, Math.abs(dot(normal, way)));
    const isMitre = wall.creases.has(from) && !moved.has(from);
    // The mitres at the foot of a thin rib hold the face that it stands on, so they go after the rib's own points.
    if (isMitre && wall.creases.get(from)?.flanks && !wall.creases.get(to)?.flanks)
      cost = Math.max(cost, this.clearance.deepest);
    if (cost > limit) return Infinity;
    const isAlongBand = [edge, wall.twins[edge]].some((side) => roleOf(wall, triangleOf(side)) === 'band');
    for (const spoke of this.fanOf(edge)) {
      const triangle = triangleOf(spoke);
      const facing = this.facing.get(triangle);
      if (!facing && !isAlongBand) return Infinity;
      if (facing && this.spoilt.has(triangle)) {
        // One that is only turned over within its face still holds a point that was in place to that face.
        const normal = normalize(areaVector(placesOf(wall, pointsOf(wall, triangle))));
        if (!moved.has(from) && dot(normal, facing) < -IN_FACE)
          cost = Math.max(cost, Math.abs(dot(facing, way)));
        continue;
      }
      const others = [corners[next(spoke)], corners[previous(spoke)]];
      if (others.includes(to)) continue;
      const [before, after] = [start, end].map((place) =>
        normalize(areaVector([place, ...placesOf(wall, others)])),
      );
      if (facing)
        cost = Math.max(cost, dot(before, way), -(isMitre ? THINNING ** 2 : THINNING) * dot(before, way));
      // Spoiling a sound triangle is a last resort.
      if (dot(after, facing ?? before) <= UPRIGHT)
        cost = Math.max(cost, Math.min(length(way), 2 * this.tolerance));
    }
    return cost;
  }

  /** Where this leaves an edge from a point to itself, collapsing that in its turn parts the room at a neck. */
  private collapse(edge: number): void {
    const { corners, twins, isGone } = this.wall;
    const [fan, to] = [this.fanOf(edge), corners[next(edge)]];
    for (const spoke of fan) corners[spoke] = to;
    for (const side of [edge, twins[edge]]) {
      const [left, right] = [twins[next(side)], twins[previous(side)]];
      [twins[left], twins[right]] = [right, left];
      isGone[triangleOf(side)] = 1;
      this.spoilt.delete(triangleOf(side));
      this.changed.delete(triangleOf(side));
    }
    for (const triangle of fan.map(triangleOf).filter((each) => !isGone[each])) {
      this.changed.add(triangle);
      this.recent.add(triangle);
      this.judge(triangle);
    }
  }
}
