import { distance, pointAt, setPointAt, type Vec3 } from '../../math/vec3.ts';
import { pieceAt } from '../../topology/evaluate.ts';
import { pairKey } from '../boundary/duplicate-edges.ts';
import { sagOf } from '../boundary/piece-curve.ts';
import { withRoom } from '../growing.ts';

const SAMPLES_PER_LEG = 2;

/** The points on a body's edges, and the segments between them. */
export class EdgePoints {
  points: Float64Array = new Float64Array(96);
  count: number = 0;
  /** The pairs of points that follow each other on some curve. */
  readonly segments: Set<number> = new Set();

  add(point: Vec3): number {
    this.points = withRoom(this.points, 3 * this.count + 3);
    setPointAt(this.points, this.count, point);
    return this.count++;
  }

  at(point: number): Vec3 {
    return pointAt(this.points, point);
  }
}

/** A piecewise curve in space. */
export interface SpaceCurve {
  /** Where its pieces meet, with both ends. */
  readonly knots: readonly number[];
  readonly degree: number;
  pointAt(t: number): Vec3;
}

/** An edge, or a crease within a face, with the one list of points that the regions on both sides use. */
export class SharedCurve {
  readonly shape: SpaceCurve;
  /** The parameters of its points, which rise. */
  breaks: number[];
  points: number[];
  private readonly table: EdgePoints;

  constructor(table: EdgePoints, shape: SpaceCurve, start: number, end: number) {
    this.table = table;
    this.shape = shape;
    this.breaks = [shape.knots[0], shape.knots[shape.knots.length - 1]];
    this.points = [start, end];
  }

  /** The position of a parameter in `breaks`, or of the last one before it. */
  placeOf(t: number): number {
    const [segment] = pieceAt(this.breaks, t);
    return t >= this.breaks[segment + 1] ? segment + 1 : segment;
  }

  /** The point at a parameter, which is added if it is new. */
  cut(t: number): number {
    const { breaks, points, table } = this;
    const at = this.placeOf(t);
    if (breaks[at] === t) return points[at];
    const point = table.add(this.shape.pointAt(t));
    if (table.segments.delete(pairKey(points[at], points[at + 1])))
      table.segments.add(pairKey(points[at], point)).add(pairKey(point, points[at + 1]));
    breaks.splice(at + 1, 0, t);
    points.splice(at + 1, 0, point);
    return point;
  }

  /** The largest distance from the curve to its chord, which also bounds that from the chord to the curve. */
  sag(from: number, to: number): number {
    const { knots, degree, pointAt: at } = this.shape;
    const [[first, start], [last, end]] = [pieceAt(knots, from), pieceAt(knots, to)];
    if (degree === 1 && to <= knots[first + 1]) return 0;
    const legs = (last + end - first - start) * (degree + 1);
    return sagOf(at, from, to, 4 + 2 * Math.floor((legs * SAMPLES_PER_LEG) / 2));
  }

  chordLength(from: number, to: number): number {
    return distance(this.shape.pointAt(from), this.shape.pointAt(to));
  }
}
