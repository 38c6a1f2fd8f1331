import type { TensorNet } from '../../bezier/net.ts';
import { add, addScaled, angleBetween, scale, setPointAt, subtract, type Vec3 } from '../../math/vec3.ts';
import { CORNER_POINTS } from './approximate.ts';
import type { Edge } from './cage.ts';
import { coonsNet, splineJet } from './face-net.ts';
import { dotOf } from './fairness.ts';
import { alongU, alongV, NO_SKEW, plainStrip, skewStrip, type CornerJet, type Skew } from './seam-strips.ts';
import { starRule, type StarKind } from './star-rule.ts';
import { meanOf, sharpNeighbours, sharpSides } from './subdivide.ts';
import { NONE, type Topology } from './topology.ts';

/** Faces that meet smoothly at a vertex. */
export interface Star {
  readonly kind: StarKind;
  /** Their corners there, counter-clockwise. */
  readonly corners: readonly number[];
  /** The surface is a bicubic B-spline here, with a row of vertices extrapolated beyond each sharp edge. */
  readonly regular: boolean;
}

export type Points = (vertex: number) => Vec3;

/** Two sharp edges at a wider angle than this are too near a straight line to span a tangent plane. */
const WIDEST_CORNER = (160 * Math.PI) / 180;
/** The faces between two sharp edges lie flat if their angles add up to that of the edges, within this. */
const FLAT_CORNER = (30 * Math.PI) / 180;

/** The surface above the quads of a cage. Vertices of other polygons must not be asked about. */
export class QuadLayer {
  readonly topology: Topology;
  readonly sharp: Uint8Array;
  /** The vertices whose stars depend on where the points lie, and what was found there. */
  private readonly judged: Map<number, string> = new Map();
  private readonly stars: (Star | undefined)[];
  private readonly layout: Points;

  /** `layout` decides which way the corners of creases turn. */
  constructor(topology: Topology, creases: readonly Edge[], layout: Points) {
    this.topology = topology;
    this.sharp = sharpSides(topology, creases);
    this.stars = Array<Star | undefined>(topology.from.length).fill(undefined);
    this.layout = layout;
  }

  starOf(corner: number): Star {
    if (!this.stars[corner]) {
      for (const star of this.starsAt(this.topology.from[corner], this.layout))
        for (const each of star.corners) this.stars[each] = star;
    }
    return this.stars[corner] as Star;
  }

  /** Whether the corners of creases still turn the same way. */
  suits(points: Points): boolean {
    return [...this.judged].every(([vertex, found]) => kindsOf(this.starsAt(vertex, points)) === found);
  }

  /** Whether the patches on the two sides of an edge meet smoothly. */
  isSmooth(half: number): boolean {
    const { twin } = this.topology;
    return !this.sharp[half] && this.continues(half) && this.continues(twin[half]);
  }

  /** At the start of a half-edge that is smooth. */
  skewAt(half: number): Skew {
    const { regular, kind, corners } = this.starOf(half);
    return regular ? NO_SKEW : starRule(kind, corners.length).skew;
  }

  /** Whether a face's patch is a piece of a B-spline. A crease must not fade out along it. */
  isRegular(face: number): boolean {
    const { first, next } = this.topology;
    for (let half = first[face]; half < first[face] + 4; half++) {
      const { regular, kind } = this.starOf(half);
      const smoothEnd = kind === 'smooth' || this.starOf(next[half]).kind === 'smooth';
      if (!regular || (this.sharp[half] ? smoothEnd : !this.isSmooth(half))) return false;
    }
    return true;
  }

  /** Gives the patch of any quad for these points. The faces share the work at their common vertices. */
  patcher(points: Points): (face: number) => TensorNet {
    const known = new Map<number, CornerJet[]>();
    const jetsAt = (corner: number): CornerJet[] => {
      if (!known.has(corner)) {
        const star = this.starOf(corner);
        this.jetsOf(star, points).forEach((jets, at) => known.set(star.corners[at], jets));
      }
      return known.get(corner) as CornerJet[];
    };
    const inners = new Map<number, Vec3>();
    const innerAt = (corner: number): Vec3 => {
      if (!inners.has(corner)) inners.set(corner, this.innerPoint(corner, points));
      return inners.get(corner) as Vec3;
    };
    return (face) =>
      this.isRegular(face) ? this.splineNet(face, points, innerAt) : this.fairNet(face, points, jetsAt);
  }

  /** Whether the star at the start of a half-edge goes on across it. */
  continues(half: number): boolean {
    const { kind, corners } = this.starOf(half);
    return kind === 'smooth' || corners[0] !== half;
  }

  private starsAt(vertex: number, points: Points): Star[] {
    const { topology, sharp } = this;
    const fan = topology.fanOf(vertex);
    const sharpEdges = sharpNeighbours(topology, sharp, vertex).length;
    const singles = (kind: StarKind, corners: readonly number[]): Star[] =>
      corners.map((corner) => ({ kind, corners: [corner], regular: true }));
    // Two faces cannot fill a whole turn smoothly, so a faint crease runs through their vertex.
    if (sharpEdges < 2)
      return fan.length === 2
        ? singles('crease', fan)
        : [{ kind: 'smooth', corners: fan, regular: fan.length === 4 }];
    const start = fan.findIndex((half) => sharp[half]);
    const runs: number[][] = [];
    for (const half of [...fan.slice(start), ...fan.slice(0, start)]) {
      if (sharp[half]) runs.push([]);
      runs[runs.length - 1].push(half);
    }
    if (sharpEdges === 2)
      return runs.map((corners) => ({ kind: 'crease', corners, regular: corners.length <= 2 }));
    const stars = runs.flatMap((corners) => {
      const kind = corners.length > 1 && this.turnOf(corners, points);
      return kind ? [{ kind, corners, regular: false }] : singles('convex', corners);
    });
    if (runs.length < fan.length && !this.judged.has(vertex)) this.judged.set(vertex, kindsOf(stars));
    return stars;
  }

  /** Which way the faces between two sharp edges fill their corner. Undefined if no smooth surface could. */
  private turnOf(corners: readonly number[], points: Points): StarKind | undefined {
    const { topology } = this;
    const center = points(topology.from[corners[0]]);
    const ends = [...corners.map((half) => topology.to(half)), this.lastEnd(corners)];
    const spokes = ends.map((end) => subtract(points(end), center));
    const filled = corners.reduce((sum, _, at) => sum + angleBetween(spokes[at], spokes[at + 1]), 0);
    const between = angleBetween(spokes[0], spokes[corners.length]);
    if (between > WIDEST_CORNER) return undefined;
    if (filled < Math.min(between + FLAT_CORNER, Math.PI)) return 'convex';
    return corners.length > 2 && Math.abs(2 * Math.PI - between - filled) < FLAT_CORNER
      ? 'concave'
      : undefined;
  }

  private lastEnd(corners: readonly number[]): number {
    return this.topology.from[this.topology.previous[corners[corners.length - 1]]];
  }

  /** The ring of a `StarRule`. */
  private ringOf({ kind, corners }: Star): number[] {
    const { topology } = this;
    const ring = corners.flatMap((half) => [topology.to(half), topology.to(topology.next[half])]);
    return kind === 'smooth' ? ring : [...ring, this.lastEnd(corners)];
  }

  /** For each corner of a star and each coordinate, the jet as seen from the star's vertex. */
  private jetsOf(star: Star, points: Points): CornerJet[][] {
    const center = points(this.topology.from[star.corners[0]]);
    const offsets = this.ringOf(star).map((vertex) => subtract(points(vertex), center));
    const rings = [0, 1, 2].map((axis) => Float64Array.from(offsets, (offset) => offset[axis]));
    if (star.regular) return star.corners.map((_, face) => rings.map((ring) => regularJet(star, face, ring)));
    const { jets } = starRule(star.kind, star.corners.length);
    return jets.map((rows) => rings.map((ring) => rows.map((row) => dotOf(row, ring))));
  }

  private fairNet(face: number, points: Points, jetsAt: (corner: number) => CornerJet[]): TensorNet {
    const { first, from, next, twin } = this.topology;
    const halves = [0, 1, 2, 3].map((side) => first[face] + side);
    // Working from a corner keeps digits far from the origin.
    const origin = points(from[halves[0]]);
    const skews = halves.map((half) => {
      const ends = this.isSmooth(half) ? [this.skewAt(half), this.skewAt(twin[half])] : [];
      return ends.some((skew) => skew !== NO_SKEW) ? ends : undefined;
    });
    const nets = [0, 1, 2].map((axis) => {
      const jetOf = (corner: number): CornerJet => {
        const jet = [...jetsAt(corner)[axis]];
        jet[0] += points(from[corner])[axis] - origin[axis];
        return jet;
      };
      const corners = halves.map(jetOf);
      const strips = halves.map((half, side) => {
        const [start, end, skew] = [alongU(corners[side]), alongV(corners[(side + 1) % 4]), skews[side]];
        if (!skew) return plainStrip(start, end);
        return skewStrip(
          { own: start, other: alongV(jetOf(next[twin[half]])), skew: skew[0] },
          { own: end, other: alongU(jetOf(twin[half])), skew: skew[1] },
        );
      });
      return coonsNet(corners, strips);
    });
    const coordinates = new Float64Array(3 * nets[0].values.length);
    nets.forEach(({ values }, axis) =>
      values.forEach((value, at) => (coordinates[3 * at + axis] = origin[axis] + value)),
    );
    return { kind: 'tensor', degree: nets[0].degree, points: coordinates };
  }

  /** The inner control point of a B-spline patch that is nearest to a corner. */
  private innerPoint(corner: number, points: Points): Vec3 {
    const { from, next, previous } = this.topology;
    const sides = add(points(from[next[corner]]), points(from[previous[corner]]));
    const far = points(from[next[next[corner]]]);
    return scale(addScaled(addScaled(far, sides, 2), points(from[corner]), 4), 1 / 9);
  }

  /** Only positive weights are used, and neighbours get the very same sums along their edge. */
  private splineNet(face: number, points: Points, inner: (corner: number) => Vec3): TensorNet {
    const { topology, sharp } = this;
    const { first, from, next, previous, twin } = topology;
    const third = (own: Vec3, toward: number): Vec3 => scale(addScaled(points(toward), own, 2), 1 / 3);
    const coordinates = new Float64Array(48);
    CORNER_POINTS.forEach((places, side) => {
      const half = first[face] + side;
      const [own, inside, star] = [points(from[half]), inner(half), this.starOf(half)];
      const ends = [topology.to(star.corners[0]), this.lastEnd(star.corners)];
      const corner =
        star.kind === 'smooth'
          ? meanOf(star.corners.map(inner))
          : star.kind === 'crease'
            ? meanOf(ends.map((end) => third(own, end)))
            : own;
      const back = previous[half];
      const after = sharp[half] ? third(own, topology.to(half)) : meanOf([inside, inner(next[twin[half]])]);
      const before = sharp[back] ? third(own, from[back]) : meanOf([inside, inner(twin[back])]);
      [corner, after, before, inside].forEach((point, k) => setPointAt(coordinates, places[k], point));
    });
    return { kind: 'tensor', degree: [3, 3], points: coordinates };
  }
}

function kindsOf(stars: readonly Star[]): string {
  return stars.map(({ kind }) => kind).join();
}

/** The eight neighbours of a grid point, counter-clockwise from (1, 0), by [i + 1][j + 1]. */
const RING_PLACES = [
  [5, 4, 3],
  [6, NONE, 2],
  [7, 0, 1],
] as const;
/** The jet of (1 − u)³·(1 − v)³, which only a bicubic patch's corner point moves. */
const CORNER_POINT_JET = [1, -3, 6, -3, 9, -18, 6, -18, 36] as const;

function regularJet({ kind, corners }: Star, face: number, ring: Float64Array): CornerJet {
  const open = kind !== 'smooth';
  const at = (i: number, j: number): number => {
    if (open && j < 0 && face === 0) return 2 * at(i, 0) - at(i, 1);
    if (open && i < 0 && face === corners.length - 1) return 2 * at(0, j) - at(1, j);
    const place = RING_PLACES[i + 1][j + 1];
    return place === NONE ? 0 : ring[(place + 2 * face) % 8];
  };
  const jet = splineJet(at);
  if (kind !== 'crease' || corners.length > 1) return jet;
  // A crease that runs round one face rounds off its corner.
  const shift = (ring[0] + ring[2]) / 6;
  return jet.map((value, entry) => value + shift * CORNER_POINT_JET[entry]);
}
