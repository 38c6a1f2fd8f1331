import { inversionStep } from '../../bezier/point-inversion.ts';
import { addScaled, cross, dot, ORIGIN, pointAt, subtract } from '../../math/vec3.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';
import { Probe } from './probe.ts';
import { legsBefore, type Surface } from './surface.ts';
import { NORMAL, POSITION, STRIDE, U, V, X, Y, type Vertices } from './vertices.ts';

/** The surface is a graph over a triangle while its normals stay within this cosine (60°) of the triangle's. */
export const FACING = 0.5;

/** A tangential offset below this share of a triangle's height changes the distance by under half a percent. */
const NEGLIGIBLE_OFFSET = 0.03;
const NEWTON_STEPS = 4;

/**
 * One triangle and its distance from the surface at any of its points. Edge 0 is a–b, 1 is b–c and 2 is c–a.
 *
 * Where the surface faces the way the triangle does, that is the signed distance to the nearest point of the
 * surface. A tangential offset then does not count, and since such triangles cover the surface without
 * folds, the distance back is the same. Anywhere else it is the distance between points of equal parameters,
 * which bounds both directions whatever the shape.
 */
export class Facet {
  /** With the first again at the end. */
  readonly corners = new Int32Array(4);
  readonly lengths = new Float64Array(3);
  longestEdge = 0;
  /** The height over the longest edge. */
  height = 0.5;
  /** The height is negligible, so there is no reliable normal. */
  flat = false;
  /** Whether the surface faces the way the triangle does. `set` judges it by the normals at the corners. */
  facing = false;
  /** It faces away from the normals at all its corners. */
  backward = false;
  /** Some sample since `set` found the surface's normal more than 60° from the triangle's. */
  facesAway = false;
  /** At the last sample: the offset within the tangent plane at equal parameters, and that along the normal. */
  tangentialOffset = 0.5;
  normalOffset = 0.5;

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
    this.facesAway = false;
    this.backward = true;
    for (let corner = 0; corner < 3; corner++) {
      const at = corners[corner] * STRIDE + NORMAL;
      const cosine = data[at] * normal[0] + data[at + 1] * normal[1] + data[at + 2] * normal[2];
      if (cosine > 0) this.backward = false;
      if (cosine < FACING && vertices.hasNormal(corners[corner])) this.facing = false;
    }
  }

  /** Whether it is turned over when its corners on loose edges move from the surface onto those. */
  isTurnedByGaps(): boolean {
    const { corners } = this;
    const { data, gaps, shifts } = this.vertices;
    if (2 * Math.max(gaps[corners[0]], gaps[corners[1]], gaps[corners[2]]) <= this.height) return false;
    const [a, b, c] = Array.from(corners, (vertex) =>
      addScaled(
        pointAt(data.subarray(vertex * STRIDE + POSITION), 0),
        shifts.get(vertex) ?? ORIGIN,
        Math.sign(gaps[vertex]),
      ),
    );
    return dot(cross(subtract(b, a), subtract(c, a)), pointAt(this.normal, 0)) < 0;
  }

  isSliver(leastArea: number): boolean {
    return this.flat || this.height * this.lengths[this.longestEdge] < 2 * leastArea;
  }

  /** An edge's length in legs of the control net: about how many inflections the surface can have along it. */
  netSpan({ degreeU, degreeV, rational, chart, grid }: Surface, edge: number): number {
    const { data } = this.vertices;
    const from = this.corners[edge] * STRIDE;
    const to = this.corners[edge + 1] * STRIDE;
    if (grid) {
      return Math.max(
        Math.abs(legsBefore(grid.u, data[from + U]) - legsBefore(grid.u, data[to + U])),
        Math.abs(legsBefore(grid.v, data[from + V]) - legsBefore(grid.v, data[to + V])),
      );
    }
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
    if (probe.regular && probe.nx * normal[0] + probe.ny * normal[1] + probe.nz * normal[2] < FACING) this.facesAway = true;
    const negligible = NEGLIGIBLE_OFFSET * this.height;
    let nearest = Infinity;
    for (let step = 0; ; step++) {
      const ex = x - probe.x, ey = y - probe.y, ez = z - probe.z;
      const squared = ex * ex + ey * ey + ez * ez;
      if (!this.facing) return Math.sqrt(squared);
      const normalOffset = ex * probe.nx + ey * probe.ny + ez * probe.nz;
      const tangential = squared - normalOffset * normalOffset;
      this.normalOffset = normalOffset;
      if (step === 0) this.tangentialOffset = Math.sqrt(Math.max(0, tangential));
      if (squared < nearest * nearest) nearest = normalOffset < 0 ? -Math.sqrt(squared) : Math.sqrt(squared);
      if (!probe.regular || step === NEWTON_STEPS) return nearest;

      const { E, F, G } = probe;
      const p = ex * probe.ux + ey * probe.uy + ez * probe.uz, q = ex * probe.vx + ey * probe.vy + ez * probe.vz;
      if (inversionStep(probe, p, q, next) && tangential < negligible * negligible) return normalOffset;
      const u = next[0], v = next[1];
      const du = u - probe.u, dv = v - probe.v;
      if (E * du * du + 2 * F * du * dv + G * dv * dv < NEGLIGIBLE_OFFSET * NEGLIGIBLE_OFFSET * squared) return nearest;
      probe.at(surface, u, v);
    }
  }
}
