import {
  addScaled,
  cross,
  dot,
  length,
  normalize,
  pointAt,
  scale,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import { BoxTree } from '../crossings/box-tree.ts';
import type { Triangles } from '../crossings/triangles.ts';
import { trianglesOf, type Wall } from './wall.ts';

/** How a point stands to the nearest part of a wall's front. */
export interface Room {
  /** Its distance less the thickness there. It is negative within the wall. */
  readonly spare: number;
  readonly depth: number;
  /** The direction in which it gains most. */
  readonly away: Vec3;
  /** It lies before the front, and not behind it. */
  readonly isOutside: boolean;
  /** The triangle of the wall that is nearest. */
  readonly triangle: number;
}

/** A foot with a barycentric coordinate below this lies on an edge. */
const ON_EDGE = 1e-9;

/** So many of the nearest triangles are measured as the surface that they stand for. */
const MOST_RIVALS = 8;

/** A point is before the front when it lies within this cosine of the normal. Beside an acute crease less is no proof. */
const OUTSIDE = 0.9;

/** Measures distances to the front of one shell of a wall. Beyond its open edges the front is taken to go on. */
export class Clearance {
  private readonly wall: Wall;
  private readonly fronts: readonly number[];
  private readonly triangles: Triangles;
  private readonly tree: BoxTree;
  private readonly tolerance: number;
  readonly deepest: number;
  readonly shallowest: number;

  constructor(wall: Wall, fronts: readonly number[], tolerance: number) {
    this.wall = wall;
    this.fronts = fronts;
    this.tolerance = tolerance;
    this.triangles = trianglesOf(wall, fronts);
    this.tree = new BoxTree(this.triangles.boxes());
    this.shallowest = fronts.reduce((least, triangle) => Math.min(least, wall.depths[triangle]), Infinity);
    this.deepest = fronts.reduce((most, triangle) => Math.max(most, wall.depths[triangle]), 0);
  }

  /** Whether a point lies well within the wall. It is quicker than `at`, since one triangle settles it. */
  isBuried(point: Vec3): boolean {
    let isBuried = false;
    const margin = 2 * this.tolerance;
    this.tree.around(point, (triangle) => {
      isBuried ||=
        this.triangles.distanceTo(triangle, point) < this.wall.depths[this.fronts[triangle]] - margin;
      return isBuried ? 0 : Math.max(0, this.deepest - margin);
    });
    return isBuried;
  }

  at(point: Vec3): Room {
    const near: [triangle: number, spare: number][] = [];
    let least = Infinity;
    // The surface stands off its triangles by up to the tolerance, either way.
    const margin = 2 * this.tolerance;
    this.tree.around(point, (triangle) => {
      const spare = this.triangles.distanceTo(triangle, point) - this.wall.depths[this.fronts[triangle]];
      if (spare <= least + margin) near.push([triangle, spare]);
      least = Math.min(least, spare);
      return least + this.deepest + margin;
    });
    const nearest = near.filter(([, spare]) => spare <= least + margin).sort((a, b) => a[1] - b[1]);
    return nearest
      .slice(0, MOST_RIVALS)
      .map(([triangle]) => this.roomTo(triangle, point))
      .reduce((best, room) => (room.spare < best.spare ? room : best));
  }

  private roomTo(own: number, point: Vec3): Room {
    const { triangles, wall } = this;
    const triangle = this.fronts[own];
    const foot = triangles.nearestPoint(own, point);
    const [shares, normal] = [triangles.shares(own, foot), pointAt(triangles.normals, own)];
    let way = subtract(point, foot);
    let rise = 0;
    for (let k = 0; k < 3; k++) {
      // Half the mean height of the corners' tangent planes is exact for a quadratic surface.
      const tangentPlane = pointAt(wall.mesh.normals, wall.mesh.triangles[3 * triangle + k]);
      rise += ((shares[k] || 0) * dot(subtract(triangles.corner(own, k), foot), tangentPlane)) / 2;
      if (shares[(k + 2) % 3] > ON_EDGE || !wall.isRim[3 * triangle + k]) continue;
      const outward = normalize(
        cross(subtract(triangles.corner(own, k + 1), triangles.corner(own, k)), normal),
      );
      way = addScaled(way, outward, -Math.max(0, dot(way, outward)));
    }
    const away = length(way) > 0 ? normalize(way) : scale(normal, -1);
    const lift = Math.max(-this.tolerance, Math.min(this.tolerance, rise)) * dot(away, normal);
    const depth = wall.depths[triangle];
    return {
      spare: length(way) - lift - depth,
      depth,
      away,
      isOutside: dot(away, normal) > OUTSIDE,
      triangle,
    };
  }
}
