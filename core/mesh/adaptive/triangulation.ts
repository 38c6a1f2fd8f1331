import { withRoom } from '../growing.ts';
import { next, previous, triangleOf } from '../half-edges.ts';
import { METRIC, STRIDE, X, Y, type Vertices } from '../surface/vertices.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';

/** The twin of a half-edge on the boundary. */
export const NONE = -1;
const UNPAIRED = -2;

/** A flip must gain this much, so that four points on a circle are left alone. */
const CLEAR_GAIN = 1e-6;

/** Whether two areas are both clearly positive. */
function areProper(first: number, second: number): boolean {
  const least = MESH_TOLERANCES.chartArea * (first + second);
  return first > least && second > least;
}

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
  load(corners: ArrayLike<number>, twins: ArrayLike<number>): void {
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
    const second = this.append();
    const third = this.append();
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
      this.pair(3 * triangleOf(edge) + 1, 3 * addedTwin + 2);
      this.pair(3 * triangleOf(twin) + 1, 3 * added + 2);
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
    return areProper(this.area(a, d, c), this.area(d, b, c));
  }

  /** (a, b, c) and (b, a, d) become (a, d, c) and (d, b, c), in that order. */
  // prettier-ignore
  flip(edge: number): void {
    const { starts, twins } = this;
    const twin = twins[edge];
    const first = triangleOf(edge), second = triangleOf(twin);
    const back = previous(edge), twinBack = previous(twin);
    const a = starts[edge], b = starts[twin], c = starts[back], d = starts[twinBack];
    // The three half-edges of triangle t add up to 9t + 3.
    const bc = twins[9 * first + 3 - edge - back], ca = twins[back], ad = twins[9 * second + 3 - twin - twinBack], db = twins[twinBack];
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
      if (this.twins[edge] > edge && this.flipIfBetter(edge)) flipped = true;
    }
    return flipped;
  }

  /** Lawson's flips around a new vertex. Each adds an edge to it, so they end even though the metric varies. */
  private restoreDelaunay(): void {
    const { suspects, twins } = this;
    while (suspects.length > 0) {
      // A flip leaves the next suspect first in the same triangle, and the other first in its neighbour.
      let edge = suspects.pop() as number;
      for (let twin = twins[edge]; twin !== NONE && this.flipIfBetter(edge); twin = twins[edge]) {
        suspects.push(edge);
        edge = 3 * triangleOf(twin);
      }
    }
  }

  /** Flips an inner edge if the angles that face it add up to more than π, in the mean metric of the four vertices. */
  // prettier-ignore
  private flipIfBetter(edge: number): boolean {
    const { starts, twins } = this;
    const { data, sides } = this.vertices;
    const twin = twins[edge], left = starts[previous(edge)], right = starts[previous(twin)];
    const a = starts[edge] * STRIDE, b = starts[twin] * STRIDE, c = left * STRIDE, d = right * STRIDE;
    const ax = data[a + X], ay = data[a + Y], bx = data[b + X], by = data[b + Y];
    const cx = data[c + X], cy = data[c + Y], dx = data[d + X], dy = data[d + Y];
    let xx = data[a + METRIC] + data[b + METRIC] + data[c + METRIC] + data[d + METRIC];
    const xy = data[a + METRIC + 1] + data[b + METRIC + 1] + data[c + METRIC + 1] + data[d + METRIC + 1];
    let yy = data[a + METRIC + 2] + data[b + METRIC + 2] + data[c + METRIC + 2] + data[d + METRIC + 2];
    if (xx + yy === 0) xx = yy = 1;
    const px = ax - cx, py = ay - cy, qx = bx - cx, qy = by - cy;
    const rx = bx - dx, ry = by - dy, sx = ax - dx, sy = ay - dy;
    const atC = (px * (xx * qx + xy * qy) + py * (xy * qx + yy * qy)) * (rx * sy - ry * sx);
    const atD = (rx * (xx * sx + xy * sy) + ry * (xy * sx + yy * sy)) * (px * qy - py * qx);
    if (!(atC + atD < -CLEAR_GAIN * (Math.abs(atC) + Math.abs(atD)))) return false;
    if ((sides[left] & sides[right]) !== 0 || !areProper(sx * py - sy * px, qx * ry - qy * rx)) return false;
    this.flip(edge);
    return true;
  }

  reserve(triangles: number): void {
    this.starts = withRoom(this.starts, 3 * triangles);
    this.twins = withRoom(this.twins, 3 * triangles);
  }

  private append(): number {
    if (3 * this.count + 3 > this.starts.length) this.reserve(this.count + 1);
    return this.count++;
  }

  // prettier-ignore
  private write(triangle: number, a: number, b: number, c: number, ab: number, bc: number, ca: number): void {
    const { starts, twins } = this;
    const first = 3 * triangle;
    starts[first] = a; starts[first + 1] = b; starts[first + 2] = c;
    twins[first] = ab; twins[first + 1] = bc; twins[first + 2] = ca;
    if (ab >= 0) twins[ab] = first;
    if (bc >= 0) twins[bc] = first + 1;
    if (ca >= 0) twins[ca] = first + 2;
    if ((ab | bc | ca) < 0) this.noteBoundary(first);
    this.changed(triangle);
  }

  private noteBoundary(first: number): void {
    for (let edge = first; edge < first + 3; edge++) {
      if (this.twins[edge] !== NONE) continue;
      const vertex = this.starts[edge];
      if (vertex >= this.boundaryEdges.length) this.boundaryEdges = withRoom(this.boundaryEdges, vertex + 1);
      this.boundaryEdges[vertex] = edge;
    }
  }

  private pair(edge: number, twin: number): void {
    this.twins[edge] = twin;
    this.twins[twin] = edge;
  }
}
