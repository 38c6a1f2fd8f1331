import type { Vec3 } from '../../math/vec3.ts';
import { withRoom } from '../growing.ts';
import type { Sizing } from './sizing.ts';
import type { Surface } from './surface.ts';

/** Where each value stands in a vertex's record. */
// prettier-ignore
export const X = 0, Y = 1, U = 2, V = 3, POSITION = 4, NORMAL = 7, METRIC = 10, STRIDE = 13;

/** The vertices of the patch that is being meshed. One table serves all patches in turn. */
export class Vertices {
  /** The place in the chart, (u, v), the position, the normal (or zero) and the guiding metric. */
  data = new Float64Array(256 * STRIDE);
  /** The index in `BoundaryPoints`, or `INNER`. */
  boundaryPoints = new Int32Array(256);
  /** A bit for each side of the chart that the vertex is on, in the order of `SIDES`. */
  sides = new Uint8Array(256);
  /** How far from the surface the mesh will have the vertex, because it is on a loose edge. */
  gaps = new Float64Array(256);
  /** The same as x, y and z, for the vertices that have a gap. */
  readonly shifts = new Map<number, Vec3>();
  count = 0;
  readonly sizing: Sizing;

  constructor(sizing: Sizing) {
    this.sizing = sizing;
  }

  /** A new vertex, still to be given its place. */
  add(boundaryPoint: number, sides: number): number {
    this.gaps = withRoom(this.gaps, this.count + 1);
    this.gaps[this.count] = 0;
    this.data = withRoom(this.data, (this.count + 1) * STRIDE);
    this.boundaryPoints = withRoom(this.boundaryPoints, this.count + 1);
    this.sides = withRoom(this.sides, this.count + 1);
    this.boundaryPoints[this.count] = boundaryPoint;
    this.sides[this.count] = sides;
    return this.count++;
  }

  place(surface: Surface, vertex: number, x: number, y: number): void {
    this.sizing.probe.inChart(surface, x, y);
    this.record(surface, vertex, x, y);
  }

  /** Stores what the probe last evaluated. */
  record(surface: Surface, vertex: number, x: number, y: number): void {
    const { data, sizing } = this;
    const { probe, guide } = sizing;
    const at = vertex * STRIDE;
    data[at + X] = x;
    data[at + Y] = y;
    data[at + U] = probe.u;
    data[at + V] = probe.v;
    data[at + POSITION] = probe.x;
    data[at + POSITION + 1] = probe.y;
    data[at + POSITION + 2] = probe.z;
    data[at + NORMAL] = probe.nx;
    data[at + NORMAL + 1] = probe.ny;
    data[at + NORMAL + 2] = probe.nz;
    // At a cone's tip the metric is infinite, so a vertex without a normal stores none.
    if (probe.regular) sizing.atProbe(surface, x, y);
    else guide.set(0, 0, 0);
    data[at + METRIC] = guide.xx;
    data[at + METRIC + 1] = guide.xy;
    data[at + METRIC + 2] = guide.yy;
  }

  /** The squared distance between the positions, or the normals, of two vertices. */
  squaredGap(a: number, b: number, field: typeof POSITION | typeof NORMAL): number {
    const { data } = this;
    const first = a * STRIDE + field;
    const second = b * STRIDE + field;
    const x = data[first] - data[second];
    const y = data[first + 1] - data[second + 1];
    const z = data[first + 2] - data[second + 2];
    return x * x + y * y + z * z;
  }

  hasNormal(vertex: number): boolean {
    const at = vertex * STRIDE + NORMAL;
    return this.data[at] !== 0 || this.data[at + 1] !== 0 || this.data[at + 2] !== 0;
  }
}
