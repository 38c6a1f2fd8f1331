import { withRoom } from '../growing.ts';
import { next, previous, triangleOf } from '../half-edges.ts';
import { METRIC, STRIDE, X, Y, type Vertices } from '../surface/vertices.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';

/** The twin of a half-edge on the boundary. */
export const NONE = -1;
const UNPAIRED = -2;

/** A flip must gain this much, so that four points on a circle are left alone. */
const CLEAR_GAIN = 1e-6;

/** A triangulation of a chart, or of a part of one, as the start vertex and the twin of each half-edge. */
export class Triangulation {
  starts = new Int32Array(768);
  twins = new Int32Array(768);
  count = 0;
  /** For each vertex on the boundary, the boundary's half-edge that leaves it. */
  private boundaryEdges = new Int32Array(256);
  private readonly vertices: Vertices;
  private readonly changed: (triangle: number) => void;
  private readonly suspects: number[] = [];

  constructor(vertices: Vertices, changed: (triangle: number) => void) {
    this.vertices = vertices;
    this.changed = changed;
  }

  /** Starts anew, from three or four corners in counter-clockwise order. */
  start(corners: readonly number[]): void {
    this.count = 0;
    const [a, b, c, d] = corners;
    this.write(this.append(), a, b, c, NONE, NONE, NONE);
    if (corners.length === 4) this.write(this.append(), a, c, d, 2, NONE, NONE);
  }

  /** Starts anew, from the corners and twins of finished triangles. */
  load(corners: readonly number[], twins: readonly number[]): void {
    this.count = 0;
    for (let at = 0; at < corners.length; at += 3) this.append();
    for (let at = 0; at < corners.length; at += 3)
      this.write(
        at / 3,
        corners[at],
        corners[at + 1],
        corners[at + 2],
        twins[at],
        twins[at + 1],
        twins[at + 2],
      );
  }

  boundaryEdgeFrom(vertex: number): number {
    return this.boundaryEdges[vertex];
  }

  /** All the half-edges that leave the same vertex as this one. */
  fan(first: number): number[] {
    const { twins } = this;
    const edges = [first];
    let edge = twins[previous(first)];
    for (; edge !== first && edge !== NONE; edge = twins[previous(edge)]) edges.push(edge);
    if (edge === NONE)
      for (edge = twins[first]; edge !== NONE; edge = twins[next(edge)]) edges.push(next(edge));
    return edges;
  }

  /** Twice the signed area in the chart. */
  area(a: number, b: number, c: number): number {
    const { data } = this.vertices;
    return this.leftOf(a, b, data[c * STRIDE + X], data[c * STRIDE + Y]);
  }

  leftOf(a: number, b: number, x: number, y: number): number {
    const { data } = this.vertices;
    const ax = data[a * STRIDE + X];
    const ay = data[a * STRIDE + Y];
    return (data[b * STRIDE + X] - ax) * (y - ay) - (data[b * STRIDE + Y] - ay) * (x - ax);
  }

  /** The triangle that holds (x, y), by a walk from another; `NONE` if the walk leaves the chart or circles. */
  locate(triangle: number, x: number, y: number): number {
    for (let steps = 0; steps < this.count; steps++) {
      let exit = NONE;
      for (let k = 0; k < 3 && exit === NONE; k++) {
        const edge = 3 * triangle + ((k + steps) % 3);
        if (this.leftOf(this.starts[edge], this.starts[next(edge)], x, y) < 0) exit = edge;
      }
      if (exit === NONE) return triangle;
      if (this.twins[exit] === NONE) break;
      triangle = triangleOf(this.twins[exit]);
    }
    return NONE;
  }

  splitTriangle(triangle: number, vertex: number): void {
    const [second, third] = [this.append(), this.append()];
    const { starts, twins } = this;
    const first = 3 * triangle;
    // prettier-ignore
    const a = starts[first], b = starts[first + 1], c = starts[first + 2], bc = twins[first + 1], ca = twins[first + 2];
    this.write(triangle, a, b, vertex, twins[first], 3 * second + 2, 3 * third + 1);
    this.write(second, b, c, vertex, bc, 3 * third + 2, first + 1);
    this.write(third, c, a, vertex, ca, first + 2, 3 * second + 1);
    this.suspects.push(first, 3 * second, 3 * third);
    this.restoreDelaunay();
  }

  splitEdge(edge: number, vertex: number): void {
    const twin = this.twins[edge];
    const added = this.splitSide(edge, vertex);
    if (twin !== NONE) {
      const addedTwin = this.splitSide(twin, vertex);
      this.setTwins(3 * triangleOf(edge) + 1, 3 * addedTwin + 2);
      this.setTwins(3 * triangleOf(twin) + 1, 3 * added + 2);
    }
    this.restoreDelaunay();
  }

  /** Cuts a → b → c into (c, a, vertex) and a new (b, c, vertex), with the halves of a → b left unpaired. */
  private splitSide(edge: number, vertex: number): number {
    const added = this.append();
    const { starts, twins } = this;
    const triangle = triangleOf(edge);
    // prettier-ignore
    const a = starts[edge], b = starts[next(edge)], c = starts[previous(edge)], bc = twins[next(edge)];
    const onBoundary = twins[edge] === NONE;
    const halves = onBoundary ? NONE : UNPAIRED;
    this.write(triangle, c, a, vertex, twins[previous(edge)], halves, 3 * added + 1);
    this.write(added, b, c, vertex, bc, 3 * triangle + 2, halves);
    this.suspects.push(3 * triangle, 3 * added);
    return added;
  }

  /** Whether the other diagonal would give two triangles of positive area, and not run along one side of the chart. */
  canFlip(edge: number): boolean {
    const { starts, twins } = this;
    const { sides } = this.vertices;
    if (twins[edge] === NONE) return false;
    // prettier-ignore
    const a = starts[edge], b = starts[next(edge)], c = starts[previous(edge)], d = starts[previous(twins[edge])];
    if ((sides[c] & sides[d]) !== 0) return false;
    const first = this.area(a, d, c);
    const second = this.area(d, b, c);
    return Math.min(first, second) > MESH_TOLERANCES.chartArea * (first + second);
  }

  /** (a, b, c) and (b, a, d) become (a, d, c) and (d, b, c), in that order. */
  flip(edge: number): void {
    const { starts, twins } = this;
    const twin = twins[edge];
    // prettier-ignore
    const a = starts[edge], b = starts[next(edge)], c = starts[previous(edge)], d = starts[previous(twin)],
      bc = twins[next(edge)], ca = twins[previous(edge)], ad = twins[next(twin)], db = twins[previous(twin)];
    const first = triangleOf(edge);
    const second = triangleOf(twin);
    this.write(first, a, d, c, ad, 3 * second + 2, ca);
    this.write(second, d, b, c, db, bc, 3 * first + 1);
  }

  /** Moves the inner vertex at the start of an edge onto its end. The two triangles beside it shrink to points. */
  collapse(edge: number): void {
    const { starts, twins } = this;
    const end = starts[next(edge)];
    for (const spoke of this.fan(edge)) starts[spoke] = end;
    for (const side of [edge, twins[edge]]) {
      const [left, right] = [twins[next(side)], twins[previous(side)]];
      if (left !== NONE) twins[left] = right;
      if (right !== NONE) twins[right] = left;
      starts[previous(side)] = end;
    }
  }

  /** Flips every edge once that is not Delaunay, and tells whether there was one. */
  sweep(): boolean {
    let flipped = false;
    for (let edge = 0; edge < 3 * this.count; edge++) {
      if (this.twins[edge] < edge || !this.prefersFlip(edge) || !this.canFlip(edge)) continue;
      this.flip(edge);
      flipped = true;
    }
    return flipped;
  }

  /** Lawson's flips around a new vertex. Each adds an edge to it, so they end even though the metric varies. */
  private restoreDelaunay(): void {
    const { suspects } = this;
    for (let edge = suspects.pop(); edge !== undefined; edge = suspects.pop()) {
      const twin = this.twins[edge];
      if (twin === NONE || !this.prefersFlip(edge) || !this.canFlip(edge)) continue;
      this.flip(edge);
      suspects.push(3 * triangleOf(edge), 3 * triangleOf(twin));
    }
  }

  /** The angles that face the edge add up to more than π, in the mean metric of the four vertices. */
  // prettier-ignore
  private prefersFlip(edge: number): boolean {
    const { starts } = this;
    const { data } = this.vertices;
    const a = starts[edge] * STRIDE, b = starts[next(edge)] * STRIDE;
    const c = starts[previous(edge)] * STRIDE, d = starts[previous(this.twins[edge])] * STRIDE;
    let xx = data[a + METRIC] + data[b + METRIC] + data[c + METRIC] + data[d + METRIC];
    const xy = data[a + METRIC + 1] + data[b + METRIC + 1] + data[c + METRIC + 1] + data[d + METRIC + 1];
    let yy = data[a + METRIC + 2] + data[b + METRIC + 2] + data[c + METRIC + 2] + data[d + METRIC + 2];
    if (xx + yy === 0) xx = yy = 1;
    const px = data[a + X] - data[c + X], py = data[a + Y] - data[c + Y];
    const qx = data[b + X] - data[c + X], qy = data[b + Y] - data[c + Y];
    const rx = data[b + X] - data[d + X], ry = data[b + Y] - data[d + Y];
    const sx = data[a + X] - data[d + X], sy = data[a + Y] - data[d + Y];
    const atC = (xx * px * qx + xy * (px * qy + py * qx) + yy * py * qy) * (rx * sy - ry * sx);
    const atD = (xx * rx * sx + xy * (rx * sy + ry * sx) + yy * ry * sy) * (px * qy - py * qx);
    return atC + atD < -CLEAR_GAIN * (Math.abs(atC) + Math.abs(atD));
  }

  private append(): number {
    this.starts = withRoom(this.starts, 3 * this.count + 3);
    this.twins = withRoom(this.twins, 3 * this.count + 3);
    return this.count++;
  }

  private write(triangle: number, a: number, b: number, c: number, ab: number, bc: number, ca: number): void {
    const first = 3 * triangle;
    this.starts[first] = a;
    this.starts[first + 1] = b;
    this.starts[first + 2] = c;
    this.setTwins(first, ab);
    this.setTwins(first + 1, bc);
    this.setTwins(first + 2, ca);
    this.changed(triangle);
  }

  private setTwins(edge: number, twin: number): void {
    this.twins[edge] = twin;
    if (twin >= 0) this.twins[twin] = edge;
    if (twin !== NONE) return;
    this.boundaryEdges = withRoom(this.boundaryEdges, this.starts[edge] + 1);
    this.boundaryEdges[this.starts[edge]] = edge;
  }
}
