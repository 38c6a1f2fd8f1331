// Where faces meet in a crease, their offsets part or overlap. They are lengthened or cut back until they meet in a
// sharp edge again, so the offset has the same faces, edges and vertices as the body.
import { factorLu, solveLu, type LuFactors } from '../math/lu.ts';
import {
  add,
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  length,
  lerp,
  pointAt,
  scale,
  subtract,
  type Vec3,
} from '../math/vec3.ts';
import { footOnPath, parameterAt, stepsOver } from '../topology/assemble/paths.ts';
import { descend } from '../topology/assemble/project.ts';
import { edgeUsesOf, type Body, type FaceSurface } from '../topology/body.ts';
import { trimJet } from '../topology/boundary.ts';
import { pathPoint, rangeOf } from '../topology/evaluate.ts';
import { SolidFault } from './checks.ts';
import { boundaryOf, CREASE_ANGLE, creasesOf, normalAt } from './creases.ts';
import { extendedSurface } from './extend.ts';
import { chartOf } from './probes.ts';

/** A place on the surface of a face. */
interface Footing {
  readonly face: number;
  readonly at: Vec3;
  readonly normal: Vec3;
}

/** A place on a smooth edge. Its offset must stay over it, where the offsets of both its faces end. */
interface Guide {
  readonly edge: number;
  readonly t: number;
}

/** In distances of the offset. Faces that meet at less than about 14° would give a longer spike. */
const LONGEST_MITRE = 8;
/** A surface goes on by this many times the length of its mitre, since a corner reaches farther than an edge. */
const SPARE = 2;
const MOST_STEPS = 20;
/** Keeps the normal equations solvable where fewer than three planes hold a point. */
const DAMPING = 1e-8;
/** The weight of keeping to a smooth edge, which must give way to keeping the distance. */
const GUIDE = 0.01;
const LAST_STEP = 1e-10;
const SAMPLES = 8;

function footingsOf(body: Body, edge: number, t: number): Footing[] {
  return edgeUsesOf(body)[edge].map((use) => {
    const { surface, trim } = boundaryOf(body, use);
    const at = pathPoint(trim.path, t);
    return { face: use.face, at, normal: normalAt(surface, at) };
  });
}

/** One of each set that share a tangent plane. */
function distinct(footings: readonly Footing[]): Footing[] {
  return footings.filter(({ normal }, at) =>
    footings.slice(0, at).every((other) => angleBetween(normal, other.normal) > CREASE_ANGLE),
  );
}

/** The shortest step whose product with each direction is as near as can be to what is wanted. */
function leastStep(rows: readonly (readonly [direction: Vec3, wanted: number])[]): Vec3 {
  const matrix = Array.from({ length: 9 }, (_, at) =>
    rows.reduce((sum, [row]) => sum + row[Math.floor(at / 3)] * row[at % 3], at % 4 === 0 ? DAMPING : 0),
  );
  const sums = [0, 1, 2].map((axis) => rows.reduce((sum, [row, wanted]) => sum + row[axis] * wanted, 0));
  return pointAt(solveLu(factorLu(matrix, 3) as LuFactors, sums, 1), 0);
}

export class Mitre {
  /** For each face, its own surface, lengthened where that is needed. */
  readonly surfaces: readonly FaceSurface[];
  /** The offset of each vertex. */
  readonly corners: readonly Vec3[];
  private readonly body: Body;
  private readonly by: readonly number[];
  private readonly farthest: number;
  private readonly keepsSeams: boolean;
  private readonly sharp: ReadonlySet<number>;

  /**
   * `by` has a distance for each face, toward its front. Faces that are smoothly joined must have the same.
   * Seams that are kept guide the vertices at their ends.
   */
  constructor(body: Body, by: readonly number[], keepsSeams: boolean) {
    this.body = body;
    this.by = by;
    this.keepsSeams = keepsSeams;
    this.farthest = Math.max(...by.map(Math.abs));
    this.sharp = new Set(creasesOf(body).flatMap(({ edges }) => edges));
    const middles = body.edges.flatMap(({ path }, edge) =>
      footingsOf(body, edge, parameterAt(path, 0.5)).map((footing) => ({
        ...footing,
        isSmooth: this.isSmooth(edge),
      })),
    );
    const places = [...this.sharp].flatMap((edge) =>
      stepsOver(body.edges[edge].path.breaks, 1, SAMPLES).flatMap((t) => {
        const footings = footingsOf(body, edge, t);
        const half = angleBetween(footings[0].normal, footings[1].normal) / 2;
        if (LONGEST_MITRE * Math.cos(half) < 1)
          throw new SolidFault('a crease is too sharp', pathPoint(body.edges[edge].path, t));
        const step = this.stepOff(distinct(footings));
        return footings.map((footing) => ({
          ...footing,
          reach: SPARE * length(cross(step, footing.normal)),
        }));
      }),
    );
    this.surfaces = body.faces.map(({ surface }, face) =>
      extendedSurface(
        surface,
        places.filter((place) => place.face === face),
        middles.filter((middle) => middle.face === face),
      ),
    );
    this.corners = body.vertices.map((_, vertex) => this.cornerAt(vertex));
  }

  /** The offset of an edge, over the same parameter. It slides along itself to reach the offsets of its vertices. */
  edgeCurve(edge: number): (t: number) => Vec3 {
    const { path, start, end } = this.body.edges[edge];
    const [from, to] = rangeOf(path);
    const footingsAt = (t: number): Footing[] => distinct(footingsOf(this.body, edge, t));
    const near = (t: number, guess: Vec3): Vec3 =>
      this.settled(guess, footingsAt(t), this.isSmooth(edge) ? [{ edge, t }] : []);
    const across = (t: number): Vec3 => add(pathPoint(path, t), this.stepOff(footingsAt(t)));
    const between = (ends: readonly Vec3[], t: number): Vec3 =>
      lerp(ends[0], ends[1], (t - from) / (to - from));
    const [oldEnds, ends] = [this.body.vertices, this.corners].map((points) => [points[start], points[end]]);
    const slides = [from, to].map((t, at) => subtract(ends[at], near(t, across(t))));
    const [oldChord, chord] = [oldEnds, ends].map(([first, last]) => subtract(last, first));
    const share = dot(chord, oldChord) / dot(oldChord, oldChord);
    const guesses = [
      (t: number): Vec3 => add(across(t), between(slides, t)),
      // Where two roundings meet, the nearest points of the offset run backward. It is a smaller copy of the edge.
      ...(share > 0
        ? [
            (t: number): Vec3 =>
              addScaled(between(ends, t), subtract(pathPoint(path, t), between(oldEnds, t)), share),
          ]
        : []),
    ];
    const steps = stepsOver(path.breaks, 1, SAMPLES);
    const olds = steps.map((t) => pathPoint(path, t));
    for (const guess of guesses) {
      const at = (t: number): Vec3 => (t === from || t === to ? ends[t === from ? 0 : 1] : near(t, guess(t)));
      const news = steps.map(at);
      if (
        olds.every(
          (old, nth) =>
            nth === 0 || dot(subtract(old, olds[nth - 1]), subtract(news[nth], news[nth - 1])) > 0,
        )
      )
        return at;
    }
    throw new SolidFault('a face would vanish', pathPoint(path, parameterAt(path, 0.5)));
  }

  /** Whether it is a seam, which the assembler is to find anew. */
  drops(edge: number): boolean {
    const [first, second] = edgeUsesOf(this.body)[edge];
    return !this.keepsSeams && this.isSmooth(edge) && first.face === second.face;
  }

  /** To where the offsets of the tangent planes meet. */
  private stepOff(footings: readonly Footing[]): Vec3 {
    return leastStep(footings.map(({ face, normal }) => [normal, this.by[face]]));
  }

  private isSmooth(edge: number): boolean {
    return edgeUsesOf(this.body)[edge].length === 2 && !this.sharp.has(edge);
  }

  private cornerAt(vertex: number): Vec3 {
    const { body } = this;
    const point = body.vertices[vertex];
    const ends = body.edges.flatMap(({ path, start, end }, edge) =>
      [start, end].flatMap((each, isEnd) => {
        const t = rangeOf(path)[isEnd];
        return each === vertex ? { edge, t, footings: footingsOf(body, edge, t) } : [];
      }),
    );
    const guides = ends.filter(({ edge }) => this.isSmooth(edge) && !this.drops(edge));
    const corner = this.settled(point, distinct(ends.flatMap(({ footings }) => footings)), guides);
    if (!(distance(corner, point) <= LONGEST_MITRE * this.farthest))
      throw new SolidFault('a corner is too sharp', point);
    return corner;
  }

  /** Gauss–Newton steps to a point at the offset's distance from each surface, and right over each guide. */
  private settled(start: Vec3, footings: readonly Footing[], guides: readonly Guide[]): Vec3 {
    let point = start;
    for (let step = 0; step < MOST_STEPS; step++) {
      const from = point;
      const rows = footings.map(({ face, at }): [Vec3, number] => {
        const chart = chartOf(this.surfaces[face]);
        const [u, v] = descend(chart, from, at).at;
        const normal = normalAt(chart.surface, [chart.wrapped(0, u), chart.wrapped(1, v), 0]);
        return [normal, this.by[face] - dot(subtract(from, chart.point([u, v, 0])), normal)];
      });
      for (const { edge, t } of guides) {
        const foot = footOnPath(this.body.edges[edge].path, from, t).at;
        const { point: below, outward } = trimJet(
          boundaryOf(this.body, edgeUsesOf(this.body)[edge][0]),
          foot,
        );
        rows.push([scale(outward, GUIDE), GUIDE * dot(subtract(below, from), outward)]);
      }
      const change = leastStep(rows);
      point = add(point, change);
      if (length(change) <= LAST_STEP * this.farthest) break;
    }
    return point;
  }
}
