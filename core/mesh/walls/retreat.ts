// The room behind a wall is the set of points that are at least its thickness from the front. A point of the back
// belongs at the point of that room which is nearest to its front. For most that is along the normal. Where the
// plain offset would cross itself, it is on a crease or a corner of the room.
import {
  addScaled,
  distance,
  dot,
  length,
  lerp,
  normalize,
  pointAt,
  setPointAt,
  type Vec3,
} from '../../math/vec3.ts';
import type { Clearance } from './clearance.ts';
import { nearestWithin, type HalfSpace } from './half-spaces.ts';
import { areaVector, centreOf, frontPlacesOf, pointsOf, type Wall } from './wall.ts';

/** A step no longer than this share of the distance to the front cannot pass through it. */
const STRIDE = 0.7;
const MOST_STEPS = 2_000;
/** More tangent planes than this at one place mean that the search has found no room there. */
const MOST_PLANES = 24;
/** From so many of the largest triangles a room is looked for, when no point of the back lies in one. */
const MOST_SEEDS = 6;
/** A point may reach this far into the wall and still count as in the room, of the tolerance or the thickness. */
const SLACK = { ofTolerance: 0.05, ofDepth: 0.005 } as const;

/** A point of the room, with the tangent planes of the room that hold it there. */
export interface Resting {
  readonly place: Vec3;
  readonly planes: readonly HalfSpace[];
}

export class Retreat {
  private readonly wall: Wall;
  private readonly clearance: Clearance;
  private readonly slack: number;

  constructor(wall: Wall, clearance: Clearance, tolerance: number) {
    this.wall = wall;
    this.clearance = clearance;
    this.slack = Math.min(SLACK.ofTolerance * tolerance, SLACK.ofDepth * clearance.deepest);
  }

  /** Moves the points of these back triangles that are out of place, and gives them. Undefined if there is no room. */
  move(backs: readonly number[]): Map<number, Resting> | undefined {
    const { wall } = this;
    const neighbours = new Map<number, Set<number>>();
    for (const triangle of backs) {
      const points = pointsOf(wall, triangle);
      for (const point of points) {
        const known = neighbours.get(point) ?? new Set();
        neighbours.set(point, known);
        for (const other of points) known.add(other);
      }
    }
    const strays = new Set([...neighbours.keys()].filter((point) => !this.isInPlace(point)));

    // Each stray sets out from the nearest point of the room that a neighbour knows, and the nearest go first.
    const starts = new Map<number, { from: Resting; gap: number }>();
    const offer = (from: Resting, points: Iterable<number>): void => {
      for (const point of points) {
        const gap = strays.has(point)
          ? distance(from.place, pointAt(wall.mesh.points, wall.origins[point]))
          : Infinity;
        if (gap < (starts.get(point)?.gap ?? Infinity)) starts.set(point, { from, gap });
      }
    };
    for (const [point, around] of neighbours)
      if (!strays.has(point)) offer({ place: pointAt(wall.mesh.points, point), planes: [] }, around);
    const adrift = backs.filter((triangle) => pointsOf(wall, triangle).every((point) => strays.has(point)));
    for (const triangle of adrift) {
      const from = this.seedBehind(triangle);
      if (from) offer({ place: from, planes: [] }, pointsOf(wall, triangle));
    }
    if (starts.size === 0 && strays.size > 0) {
      const areas = new Map(
        adrift.map((triangle) => [triangle, length(areaVector(frontPlacesOf(wall, triangle)))]),
      );
      for (const [triangle] of [...areas].sort((a, b) => b[1] - a[1]).slice(0, MOST_SEEDS)) {
        const from = this.descentFrom(triangle);
        if (from) offer({ place: from, planes: [] }, pointsOf(wall, triangle));
      }
      if (starts.size === 0) return undefined;
    }

    const moved = new Map<number, Resting>();
    for (let reach = this.clearance.deepest; starts.size > 0; reach *= 1.25) {
      for (const [point, { from, gap }] of starts) {
        if (gap > reach) continue;
        const resting = this.settle(point, from, wall.creases.get(point)?.flanks ?? []);
        starts.delete(point);
        strays.delete(point);
        moved.set(point, resting);
        offer(resting, neighbours.get(point) ?? []);
      }
    }
    for (const [point, { place }] of moved) setPointAt(wall.mesh.points, point, place);
    return moved;
  }

  private isInPlace(point: number): boolean {
    const crease = this.wall.creases.get(point);
    const place = pointAt(this.wall.mesh.points, point);
    if (crease?.flanks && crease.cutShort) return true;
    if (this.clearance.isBuried(place)) return false;
    const { spare, isOutside } = this.clearance.at(place);
    // The mitre of curved faces may fall short of their crease, or overshoot it.
    const isLoose = crease && !crease.flanks && (crease.cutShort || spare > this.slack);
    return spare >= -this.slack && !isOutside && !isLoose;
  }

  /** A large triangle may reach into the room though its corners do not. */
  private seedBehind(triangle: number): Vec3 | undefined {
    const [places, depth] = [frontPlacesOf(this.wall, triangle), this.wall.depths[triangle]];
    if (places.some((place, k) => distance(place, places[(k + 1) % 3]) < depth / 2)) return undefined;
    const inward = normalize(areaVector(places));
    return [centreOf(places), ...places.map((place, k) => lerp(place, places[(k + 1) % 3], 0.5))]
      .map((place) => addScaled(place, inward, depth))
      .find((place) => {
        if (this.clearance.isBuried(place)) return false;
        const { spare, isOutside } = this.clearance.at(place);
        return spare >= -this.slack && !isOutside;
      });
  }

  /** Moves away from the front in stages, each half as deep again as the last. */
  private descentFrom(triangle: number): Vec3 | undefined {
    const places = frontPlacesOf(this.wall, triangle);
    let place: Vec3 | undefined = addScaled(
      centreOf(places),
      normalize(areaVector(places)),
      this.wall.depths[triangle] / 8,
    );
    for (let share = 1 / 8; place && share < 1;) {
      share = Math.min(1, 1.5 * share);
      place = this.pushedOut(place, share);
    }
    return place;
  }

  /** The nearest point that is `share` of the thickness from the front. */
  private pushedOut(start: Vec3, share: number): Vec3 | undefined {
    const planes: HalfSpace[] = [];
    for (let place: Vec3 | undefined = start; place && planes.length < MOST_PLANES;) {
      const { spare, depth, away, isOutside } = this.clearance.at(place);
      const short = -spare - (1 - share) * depth;
      if (isOutside) return undefined;
      if (short <= this.slack) return place;
      planes.push({ normal: away, level: dot(away, place) + short });
      place = nearestWithin(start, planes, this.slack / 4);
    }
    return undefined;
  }

  /** Goes through the room toward a point's front, learning the room's sides as tangent planes when a step would pass them. */
  private settle(point: number, from: Resting, flanks: readonly HalfSpace[]): Resting {
    const { mesh, origins } = this.wall;
    const target = pointAt(mesh.points, origins[point]);
    const stride = STRIDE * this.clearance.shallowest;
    let resting = from;
    let planes = [...from.planes];
    for (let step = 0; step < MOST_STEPS && planes.length < MOST_PLANES; step++) {
      const goal = nearestWithin(target, [...flanks, ...planes], this.slack / 4);
      if (!goal) break;
      const gap = distance(goal, resting.place);
      const place =
        gap > stride ? nearestWithin(lerp(resting.place, goal, stride / gap), planes, this.slack / 4) : goal;
      if (!place) break;
      const { spare, away } = this.clearance.at(place);
      if (spare < -this.slack) {
        planes.push({ normal: away, level: dot(away, place) - spare });
        continue;
      }
      const touching = planes.filter(({ normal, level }) => dot(normal, place) - level <= this.slack);
      const gain = distance(resting.place, target) - distance(place, target);
      if (gain < 0 && resting.planes.length > 0 && flanks.length === 0) break;
      resting = { place, planes: touching };
      // A plane that was learnt elsewhere may cut off room here, so the last word is with planes learnt nearby.
      if (gap <= stride && gain <= 4 * this.slack) break;
      planes = gap > stride ? touching : [];
    }
    // No room may lie behind all the flanks of a crease, as at a waist that the wall fills.
    const isBehind = flanks.every(({ normal, level }) => dot(normal, resting.place) >= level - this.slack);
    return isBehind ? resting : this.settle(point, from, []);
  }
}
