import { distance, pointAt, setPointAt } from '../../math/vec3.ts';
import { passageBetween, pointOnCurve } from '../../bezier/curve-passages.ts';
import type { Link, Piece } from '../../adjacency/edge-graph.ts';
import { withRoom } from '../growing.ts';
import { isApex, SIDES } from '../surface/chart.ts';
import type { Surface } from '../surface/surface.ts';
import type { PatchAdjacency } from './patch-adjacency.ts';
import { PieceCurve } from './piece-curve.ts';
import { linearParameter, parametersOn } from './spacing.ts';

/** A boundary point with its parameters on one patch. */
export interface BoundaryVertex {
  readonly point: number;
  readonly u: number;
  readonly v: number;
  /** A bit for each side that it is on, in the order of `SIDES`. */
  readonly sides: number;
  /** The piece that starts here, going counter-clockwise; none along a collapsed side. */
  readonly piece?: Piece;
}

interface LinkPoints {
  readonly curve: PieceCurve;
  breaks: number[];
  points: number[];
}

/**
 * The points on the patches' edges. Each link has one list of them, which all its patches use. That, and no
 * welding afterwards, makes the mesh watertight.
 */
export class BoundaryPoints {
  /** The nodes come first. */
  points: Float64Array;
  count: number;
  private readonly adjacency: PatchAdjacency;
  private readonly onLinks = new Map<Link, LinkPoints>();

  constructor(adjacency: PatchAdjacency, breaksOf: (link: Link, curve: PieceCurve, at: number) => number[]) {
    this.adjacency = adjacency;
    this.count = adjacency.nodes.length;
    this.points = new Float64Array(3 * this.count);
    adjacency.nodes.forEach((node, index) => setPointAt(this.points, index, node));
    for (const [at, link] of adjacency.links.entries()) {
      const curve = new PieceCurve(link.pieces[0]);
      const breaks = breaksOf(link, curve, at);
      const points = breaks.map((s) => (s === 0 ? link.start : s === 1 ? link.end : this.addPoint(curve, s)));
      this.onLinks.set(link, { curve, breaks, points });
    }
  }

  pointsOn(link: Link): readonly number[] {
    return this.listOf(link).points;
  }

  breaksOn(link: Link): readonly number[] {
    return this.listOf(link).breaks;
  }

  /** Refines a link to these parameters, which include its present ones. Its points keep their indices. */
  extend(link: Link, breaks: readonly number[]): void {
    const list = this.listOf(link);
    const known = new Map(list.breaks.map((s, at) => [s, list.points[at]]));
    list.breaks = [...breaks];
    list.points = breaks.map((s) => known.get(s) ?? this.addPoint(list.curve, s));
  }

  /** The largest distance from any link to its segments. */
  sag(): number {
    let most = 0;
    for (const { curve, breaks } of this.onLinks.values()) {
      for (let at = 1; at < breaks.length; at++) most = Math.max(most, curve.sag(breaks[at - 1], breaks[at]));
    }
    return most;
  }

  /** One side's vertices, counter-clockwise, without the last, which starts the next side. */
  side(surface: Surface, side: number): BoundaryVertex[] {
    const edge = surface.edges[side];
    const forward = side < 2;
    const sides = (1 << side) | (1 << ((side + 3) % 4));
    if (!edge?.pieces.length) {
      const [u, v] = CORNERS[side];
      return [{ point: edge?.start ?? this.tipOf(surface), u, v, sides }];
    }
    const vertices: BoundaryVertex[] = [];
    for (const piece of forward ? edge.pieces : [...edge.pieces].reverse()) {
      const { points } = this.listOf(piece.link);
      const along = forward !== piece.reversed;
      let t = forward ? piece.from : piece.to;
      for (let step = 0; step < points.length - 1; step++) {
        const at = along ? step : points.length - 1 - step;
        if (step > 0) t = this.parameterOf(piece, at, t, forward ? piece.to : piece.from);
        const [u, v] = parametersOn(piece, t);
        vertices.push({ point: points[at], u, v, sides: vertices.length === 0 ? sides : 1 << side, piece });
      }
    }
    return vertices;
  }

  /** The whole boundary of a patch, counter-clockwise. A side that is an apex of the chart adds no vertex. */
  ring(surface: Surface): BoundaryVertex[] {
    return SIDES.flatMap((name, side) => {
      if (isApex(surface.chart, name)) return [];
      const vertices = this.side(surface, side);
      const before = (side + 3) % 4;
      if (isApex(surface.chart, SIDES[before]))
        vertices[0] = { ...vertices[0], sides: vertices[0].sides | (1 << ((side + 2) % 4)) };
      return vertices;
    });
  }

  /**
   * A vertex between two adjacent ones on a piece. The link gets new points there unless a neighbour has added some.
   * `cut` subdivides an interval: it gives the parameters after `from`, up to and with `to`.
   */
  between(
    piece: Piece,
    a: BoundaryVertex,
    b: BoundaryVertex,
    cut: (curve: PieceCurve, from: number, to: number) => number[],
  ): BoundaryVertex {
    const list = this.listOf(piece.link);
    const [first, last] = [list.points.indexOf(a.point), list.points.indexOf(b.point)].sort((i, j) => i - j);
    let count = last - first - 1;
    if (count === 0) {
      const [from, to] = [list.breaks[first], list.breaks[last]];
      const middle = (from + to) / 2;
      const breaks = [...cut(list.curve, from, middle), ...cut(list.curve, middle, to)].slice(0, -1);
      list.breaks.splice(last, 0, ...breaks);
      list.points.splice(last, 0, ...breaks.map((s) => this.addPoint(list.curve, s)));
      count = breaks.length;
    }
    const at = first + Math.ceil(count / 2);
    const runsWithU = piece.owner.edge[0] !== 'u';
    const [u, v] = parametersOn(
      piece,
      this.parameterOf(piece, at, runsWithU ? a.u : a.v, runsWithU ? b.u : b.v),
    );
    return { point: list.points[at], u, v, sides: a.sides & b.sides, piece };
  }

  /** The piece's parameter for point `at` of its link: strictly between `after` and `before`, to keep the order. */
  private parameterOf(piece: Piece, at: number, after: number, before: number): number {
    const { curve, breaks, points } = this.listOf(piece.link);
    const isBetween = (t: number): boolean => (t - after) * (before - t) > 0;
    const guess = linearParameter(piece, curve.parameterAt(breaks[at]));
    const fallback = isBetween(guess) ? guess : after + (before - after) / points.length;
    if (piece === piece.link.pieces[0] || this.adjacency.mapsLinearly(piece)) return fallback;
    const point = pointAt(this.points, points[at]);
    const found = passageBetween(
      piece.owner.curve,
      point,
      this.adjacency.searchRadius,
      [after, before],
      guess,
    );
    if (found === undefined || !isBetween(found)) return fallback;
    const gapAt = (t: number): number => distance(point, pointOnCurve(piece.owner.curve, t));
    return gapAt(found) < gapAt(fallback) ? found : fallback;
  }

  /** The node at a triangle's corner u = 1. */
  private tipOf({ edges: [bottom] }: Surface): number {
    const last = bottom?.pieces.at(-1);
    return last ? last.link[last.reversed ? 'start' : 'end'] : (bottom?.start ?? 0);
  }

  private listOf(link: Link): LinkPoints {
    return this.onLinks.get(link) as LinkPoints;
  }

  private addPoint(curve: PieceCurve, s: number): number {
    this.points = withRoom(this.points, 3 * this.count + 3);
    setPointAt(this.points, this.count, curve.pointAt(s));
    return this.count++;
  }
}

/** Where each side starts. */
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
] as const;
