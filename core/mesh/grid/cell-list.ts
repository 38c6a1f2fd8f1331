import { isDegenerate } from '../boundary/duplicate-edges.ts';
import type { Cells } from '../patch-mesh.ts';
import type { ErrorEstimator } from '../surface/error-estimator.ts';
import type { Surface } from '../surface/surface.ts';
import { STRIDE, X, Y, type Vertices } from '../surface/vertices.ts';

export interface PatchGrid extends Cells {
  /** By how much the counts along u and v must grow to keep the limits. */
  readonly growth: readonly [number, number];
}

/** Collects the cells of a grid, and measures the error of each. */
export class CellList {
  private readonly corners: number[] = [];
  private readonly startsQuad: number[] = [];
  private readonly surface: Surface;
  private readonly vertices: Vertices;
  private readonly estimator: ErrorEstimator;
  private deviation = 0;
  private excess = 0;
  private worst: readonly number[] = [];

  constructor(surface: Surface, vertices: Vertices, estimator: ErrorEstimator) {
    this.surface = surface;
    this.vertices = vertices;
    this.estimator = estimator;
  }

  /** a–b runs along u. Readers cut a quad along either diagonal, so both are measured. */
  addQuad(a: number, b: number, c: number, d: number): void {
    const { vertices } = this;
    const cell = [a, b, c, d];
    const whole = !isDegenerate(vertices, a, b, c) && !isDegenerate(vertices, a, c, d);
    // A diagonal that cuts off the patch's corner could duplicate an edge of the neighbour, so the other is taken.
    const cutsCorner =
      whole &&
      vertices.sides[a] !== 0 &&
      vertices.sides[c] !== 0 &&
      !(vertices.sides[b] && vertices.sides[d]);
    this.corners.push(...(cutsCorner ? [b, c, d, b, d, a] : [a, b, c, a, c, d]));
    this.startsQuad.push(whole ? 1 : 0, 0);
    for (let turn = 0; turn < 4; turn++) {
      if (whole || turn % 2 === 0) this.measure(cell[turn], cell[(turn + 1) % 4], cell[(turn + 2) % 4], cell);
    }
  }

  addTriangle(a: number, b: number, c: number): void {
    this.corners.push(a, b, c);
    this.startsQuad.push(0);
    this.measure(a, b, c, []);
  }

  finish(): PatchGrid {
    const { corners, startsQuad, deviation } = this;
    return { corners, count: startsQuad.length, startsQuad, deviation, growth: this.growth() };
  }

  private measure(a: number, b: number, c: number, cell: readonly number[]): void {
    const { boundaryPoints, sides } = this.vertices;
    const isPole = (p: number, q: number): boolean =>
      boundaryPoints[p] === boundaryPoints[q] && (sides[p] & sides[q]) !== 0;
    if (isPole(a, b) || isPole(b, c) || isPole(c, a)) return;
    this.estimator.midpointErrors.fill(NaN);
    const excess = this.estimator.excess(this.surface, a, b, c, Infinity);
    this.deviation = Math.max(this.deviation, this.estimator.deviation);
    if (excess > this.excess) [this.excess, this.worst] = [excess, cell];
  }

  /** The worst cell is made square in the sizing metric: its longer side shrinks first. */
  private growth(): [number, number] {
    const { excess, worst, vertices, surface } = this;
    if (excess <= 1) return [1, 1];
    const evenly = Math.sqrt(excess);
    if (worst.length === 0) return [evenly, evenly];
    const middle = (field: number, ...ends: number[]): number =>
      ends.reduce((sum, end) => sum + vertices.data[worst[end] * STRIDE + field], 0) / ends.length;
    const { guide } = vertices.sizing;
    vertices.sizing.at(surface, middle(X, 0, 1, 2, 3), middle(Y, 0, 1, 2, 3));
    const alongU = guide.of(middle(X, 1, 2) - middle(X, 0, 3), middle(Y, 1, 2) - middle(Y, 0, 3));
    const alongV = guide.of(middle(X, 2, 3) - middle(X, 0, 1), middle(Y, 2, 3) - middle(Y, 0, 1));
    const allowed = (alongU + alongV) / excess;
    if (!(allowed > 0)) return [evenly, evenly];
    const each = Math.max(allowed / 2, allowed - Math.min(alongU, alongV));
    return [Math.sqrt(alongU / each), Math.sqrt(alongV / each)];
  }
}
