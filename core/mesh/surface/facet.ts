import { inversionStep } from '../../bezier/point-inversion.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';
import { Probe } from './probe.ts';
import type { Surface } from './surface.ts';
import { NORMAL, POSITION, STRIDE, U, V, X, Y, type Vertices } from './vertices.ts';

/** The surface is a graph over a triangle while its normals stay within this cosine (60°) of the triangle's. */
export const FACING = 0.5;

/** Sliding below this share of a triangle's height changes the distance by under half a percent. */
const SLIGHT_SLIDING = 0.03;
const NEWTON_STEPS = 4;

/**
 * One triangle and its distance from the surface at any of its points. Edge 0 is a–b, 1 is b–c and 2 is c–a.
 *
 * Where the surface faces the way the triangle does, that is the signed distance to the nearest point of the
 * surface. Sliding within the surface costs nothing then, and since such triangles cover the surface without
 * folds, the distance back is the same. Anywhere else it is the distance between points of equal parameters,
 * which bounds both directions whatever the shape.
 */
export class Facet {
  /** With the first again at the end. */
  readonly corners = new Int32Array(4);
  readonly lengths = new Float64Array(3);
  longestEdge = 0;
  /** Over the longest edge. */
  height = 0.5;
  /** It has no area to speak of. */
  flat = false;
  /** Chooses between the two distances. `set` judges it by the corners. */
  facing = false;
  /** A sample since `set` found the surface turned away. */
  turned = false;
  /** At the last sample: how far the point of equal parameters lay to the side, and the distance along the normal. */
  slide = 0.5;
  above = 0.5;

  private readonly vertices: Vertices;
  private readonly probe = new Probe();
  private readonly normal = new Float64Array(3);
  private readonly next = new Float64Array(2);

  constructor(vertices: Vertices) {
    this.vertices = vertices;
  }

  // prettier-ignore
  set(first: number, second: number, third: number): void {
    const { corners, lengths, normal, vertices } = this;
    const { data } = vertices;
    corners[0] = corners[3] = first; corners[1] = second; corners[2] = third;
    const a = first * STRIDE + POSITION, b = second * STRIDE + POSITION, c = third * STRIDE + POSITION;
    const px = data[b] - data[a], py = data[b + 1] - data[a + 1], pz = data[b + 2] - data[a + 2];
    const qx = data[c] - data[a], qy = data[c + 1] - data[a + 1], qz = data[c + 2] - data[a + 2];
    lengths[0] = Math.sqrt(px * px + py * py + pz * pz);
    lengths[1] = Math.sqrt((qx - px) * (qx - px) + (qy - py) * (qy - py) + (qz - pz) * (qz - pz));
    lengths[2] = Math.sqrt(qx * qx + qy * qy + qz * qz);
    this.longestEdge = lengths[1] > lengths[0] ? 1 : 0;
    if (lengths[2] > lengths[this.longestEdge]) this.longestEdge = 2;

    const nx = py * qz - pz * qy, ny = pz * qx - px * qz, nz = px * qy - py * qx;
    const area = Math.sqrt(nx * nx + ny * ny + nz * nz);
    normal[0] = nx / area; normal[1] = ny / area; normal[2] = nz / area;
    this.height = area / lengths[this.longestEdge];
    this.flat = !(this.height > MESH_TOLERANCES.flat * lengths[this.longestEdge]);
    this.facing = !this.flat;
    this.turned = false;
    for (let corner = 0; corner < 3; corner++) {
      const at = corners[corner] * STRIDE + NORMAL;
      const cosine = data[at] * normal[0] + data[at + 1] * normal[1] + data[at + 2] * normal[2];
      if (cosine < FACING && vertices.hasNormal(corners[corner])) this.facing = false;
    }
  }

  isSliver(leastArea: number): boolean {
    return this.flat || this.height * this.lengths[this.longestEdge] < 2 * leastArea;
  }

  /** The share of the patch that an edge crosses, times the degree: about how many bends it can hold. */
  reach({ degreeU, degreeV, rational, chart }: Surface, edge: number): number {
    const { data } = this.vertices;
    const from = this.corners[edge] * STRIDE;
    const to = this.corners[edge + 1] * STRIDE;
    const extra = rational ? 1 : 0;
    const spanU = chart.warpU ? (data[from + X] - data[to + X]) * chart.warpU : data[from + U] - data[to + U];
    const spanV = chart.warpV ? (data[from + Y] - data[to + Y]) * chart.warpV : data[from + V] - data[to + V];
    return Math.max(Math.abs(spanU) * (degreeU + extra), Math.abs(spanV) * (degreeV + extra));
  }

  /** How fast the distance grows along an edge at one of its ends, per whole edge. NaN if it has no normal. */
  slope(edge: number, end: 0 | 1): number {
    const { corners, vertices } = this;
    const { data } = vertices;
    const vertex = corners[edge + end];
    const from = corners[edge] * STRIDE + POSITION;
    const to = corners[edge + 1] * STRIDE + POSITION;
    let slope = 0;
    for (let axis = 0; axis < 3; axis++)
      slope += (data[to + axis] - data[from + axis]) * data[vertex * STRIDE + NORMAL + axis];
    return vertices.hasNormal(vertex) ? slope : NaN;
  }

  onEdge(surface: Surface, edge: number, share: number): number {
    const b = edge === 0 ? share : edge === 1 ? 1 - share : 0;
    return this.distanceAt(surface, b, edge === 0 ? 0 : edge === 1 ? share : 1 - share);
  }

  /** At the point with these barycentric coordinates, by Newton's method from the point of equal parameters. */
  // prettier-ignore
  distanceAt(surface: Surface, shareB: number, shareC: number): number {
    const { probe, corners, normal, next } = this;
    const { data } = this.vertices;
    const a = corners[0] * STRIDE, b = corners[1] * STRIDE, c = corners[2] * STRIDE;
    const shareA = 1 - shareB - shareC;
    const x = shareA * data[a + POSITION] + shareB * data[b + POSITION] + shareC * data[c + POSITION];
    const y = shareA * data[a + POSITION + 1] + shareB * data[b + POSITION + 1] + shareC * data[c + POSITION + 1];
    const z = shareA * data[a + POSITION + 2] + shareB * data[b + POSITION + 2] + shareC * data[c + POSITION + 2];
    probe.inChart(
      surface,
      shareA * data[a + X] + shareB * data[b + X] + shareC * data[c + X],
      shareA * data[a + Y] + shareB * data[b + Y] + shareC * data[c + Y],
    );
    if (probe.regular && probe.nx * normal[0] + probe.ny * normal[1] + probe.nz * normal[2] < FACING) this.turned = true;
    const slight = SLIGHT_SLIDING * this.height;
    let nearest = Infinity;
    for (let step = 0; ; step++) {
      const ex = x - probe.x, ey = y - probe.y, ez = z - probe.z;
      const squared = ex * ex + ey * ey + ez * ez;
      if (!this.facing) return Math.sqrt(squared);
      const above = ex * probe.nx + ey * probe.ny + ez * probe.nz;
      const sliding = squared - above * above;
      this.above = above;
      if (step === 0) this.slide = Math.sqrt(Math.max(0, sliding));
      if (squared < nearest * nearest) nearest = above < 0 ? -Math.sqrt(squared) : Math.sqrt(squared);
      if (!probe.regular || step === NEWTON_STEPS) return nearest;

      const { E, F, G } = probe;
      const p = ex * probe.ux + ey * probe.uy + ez * probe.uz, q = ex * probe.vx + ey * probe.vy + ez * probe.vz;
      if (inversionStep(probe, p, q, next) && sliding < slight * slight) return above;
      const u = next[0], v = next[1];
      const du = u - probe.u, dv = v - probe.v;
      if (E * du * du + 2 * F * du * dv + G * dv * dv < SLIGHT_SLIDING * SLIGHT_SLIDING * squared) return nearest;
      probe.at(surface, u, v);
    }
  }
}
