import type { Vec3 } from '../../math/vec3.ts';
import { withRoom } from '../growing.ts';
import { widthAt, widthSlope, type Chart } from './chart.ts';
import type { Sizing } from './sizing.ts';
import type { Surface } from './surface.ts';

/** Where each value stands in a vertex's record. */
// prettier-ignore
export const X = 0, Y = 1, U = 2, V = 3, POSITION = 4, NORMAL = 7, METRIC = 10, GRADIENTS = 13, STRIDE = 19;

/** The vertices of the patch that is being meshed. One table serves all patches in turn. */
export class Vertices {
  /** The place in the chart, (u, v), the position, the normal (or zero), the guiding metric, and ∇x and ∇y in space. */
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

  reserve(count: number): void {
    this.sides = withRoom(this.sides, count);
    this.gaps = withRoom(this.gaps, this.sides.length);
    this.data = withRoom(this.data, this.sides.length * STRIDE);
    this.boundaryPoints = withRoom(this.boundaryPoints, this.sides.length);
  }

  /** A new vertex, still to be given its place. */
  add(boundaryPoint: number, sides: number): number {
    if (this.count === this.sides.length) this.reserve(this.count + 1);
    this.gaps[this.count] = 0;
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
    this.data[vertex * STRIDE + X] = x;
    this.data[vertex * STRIDE + Y] = y;
    this.recordProbe(surface, vertex);
  }

  // prettier-ignore
  private recordProbe(surface: Surface, vertex: number): void {
    const { data, sizing } = this;
    const { probe, guide } = sizing;
    const at = vertex * STRIDE;
    data[at + U] = probe.u;
    data[at + V] = probe.v;
    data[at + POSITION] = probe.x;
    data[at + POSITION + 1] = probe.y;
    data[at + POSITION + 2] = probe.z;
    data[at + NORMAL] = probe.nx;
    data[at + NORMAL + 1] = probe.ny;
    data[at + NORMAL + 2] = probe.nz;
    const inverse = probe.regular ? 1 / (probe.E * probe.G - probe.F * probe.F) : NaN;
    const E = probe.E * inverse, F = probe.F * inverse, G = probe.G * inverse;
    data[at + GRADIENTS] = G * probe.ux - F * probe.vx;
    data[at + GRADIENTS + 1] = G * probe.uy - F * probe.vy;
    data[at + GRADIENTS + 2] = G * probe.uz - F * probe.vz;
    data[at + GRADIENTS + 3] = E * probe.vx - F * probe.ux;
    data[at + GRADIENTS + 4] = E * probe.vy - F * probe.uy;
    data[at + GRADIENTS + 5] = E * probe.vz - F * probe.uz;
    if (!surface.chart.isPlain) this.taperGradients(surface.chart, at);
    // At a cone's tip the metric is infinite, so a vertex without a normal stores none.
    if (probe.regular) sizing.atProbe(surface, data[at + X], data[at + Y]);
    else guide.set(0, 0, 0);
    data[at + METRIC] = guide.xx;
    data[at + METRIC + 1] = guide.xy;
    data[at + METRIC + 2] = guide.yy;
  }

  /** From ∇u and ∇v to those of a chart that tapers, in which across = ½ + (v − ½)·width(u). */
  private taperGradients(chart: Chart, at: number): void {
    const { data } = this;
    const along = at + GRADIENTS + 3 * chart.axis;
    const across = at + GRADIENTS + 3 * (1 - chart.axis);
    const width = widthAt(chart, data[at + U + chart.axis]);
    const shear = (data[at + V - chart.axis] - 0.5) * widthSlope(chart, data[at + U + chart.axis]);
    for (let k = 0; k < 3; k++) data[across + k] = width * data[across + k] + shear * data[along + k];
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

  /** About how far the middle of an edge is from the surface: Δp·Δn / 8, which needs no sample. */
  sagOf(from: number, to: number): number {
    const { data } = this;
    const a = from * STRIDE;
    const b = to * STRIDE;
    return (
      ((data[b + POSITION] - data[a + POSITION]) * (data[b + NORMAL] - data[a + NORMAL]) +
        (data[b + POSITION + 1] - data[a + POSITION + 1]) * (data[b + NORMAL + 1] - data[a + NORMAL + 1]) +
        (data[b + POSITION + 2] - data[a + POSITION + 2]) * (data[b + NORMAL + 2] - data[a + NORMAL + 2])) /
      8
    );
  }

  hasNormal(vertex: number): boolean {
    const at = vertex * STRIDE + NORMAL;
    return this.data[at] !== 0 || this.data[at + 1] !== 0 || this.data[at + 2] !== 0;
  }
}
