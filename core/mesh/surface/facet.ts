import { inversionStep } from '../../bezier/point-inversion.ts';
import { addScaled, cross, dot, ORIGIN, pointAt, subtract } from '../../math/vec3.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';
import { widthAt, widthSlope } from './chart.ts';
import { Probe } from './probe.ts';
import { legsBefore, type Surface } from './surface.ts';
import { GRADIENTS, NORMAL, POSITION, STRIDE, U, V, X, Y, type Vertices } from './vertices.ts';

/** The surface is a graph over a triangle while its normals stay within this cosine (60°) of the triangle's. */
export const FACING = 0.5;

/** A cosine below this is 0 but for rounding, as in a triangle through the middle of a sphere. */
const EDGE_ON = 1e-6;

/** A tangential offset below this share of a triangle's height changes the distance by under half a percent. */
const NEGLIGIBLE_OFFSET = 0.03;
const NEWTON_STEPS = 4;

/** A triangle is small for its patch while no edge spans more than this many legs of the control net. */
export const SMALL_SPAN = 1.25;
/** Parameters that bow by more than this share of an edge are too uneven to be guessed. */
const MOST_BOW = 0.5;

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
  /** How fast the distance grows along each edge at its start and its end, per whole edge. NaN without a normal. */
  readonly slopes = new Float64Array(6);
  /** The largest squared difference between the normals at the ends of an edge, and that edge. */
  turn = 0.5;
  mostTurned = 0;
  /** After `addSpans`, each edge's length in legs of the control net: about how often the surface can inflect along it. */
  readonly spans = new Float64Array(3);

  /** Where `sample` measures: the barycentric coordinates of the second and the third corner. */
  shareB = 0.5;
  shareC = 0.5;
  /** At the last sample: the distance, the offset along the normal, and the square of that within the tangent plane. */
  distance = 0.5;
  normalOffset = 0.5;
  squaredSlide = 0.5;

  private readonly vertices: Vertices;
  private readonly probe = new Probe();
  private nx = 0.5;
  private ny = 0.5;
  private nz = 0.5;
  /** For each edge, four times what x and y at its middle differ by from their means. */
  private readonly bows = new Float64Array(6);
  private isBowed = false;
  private readonly next = new Float64Array(2);

  constructor(vertices: Vertices) {
    this.vertices = vertices;
  }

  // prettier-ignore
  set(first: number, second: number, third: number): void {
    const { corners, lengths, slopes } = this;
    const { data } = this.vertices;
    corners[0] = corners[3] = first; corners[1] = second; corners[2] = third;
    const a = first * STRIDE, b = second * STRIDE, c = third * STRIDE;
    const x = data[a + POSITION], y = data[a + POSITION + 1], z = data[a + POSITION + 2];
    const px = data[b + POSITION] - x, py = data[b + POSITION + 1] - y, pz = data[b + POSITION + 2] - z;
    const qx = data[c + POSITION] - x, qy = data[c + POSITION + 1] - y, qz = data[c + POSITION + 2] - z;
    const rx = qx - px, ry = qy - py, rz = qz - pz;
    const ab = Math.sqrt(px * px + py * py + pz * pz), bc = Math.sqrt(rx * rx + ry * ry + rz * rz), ca = Math.sqrt(qx * qx + qy * qy + qz * qz);
    lengths[0] = ab; lengths[1] = bc; lengths[2] = ca;
    const longer = bc > ab ? bc : ab, longest = ca > longer ? ca : longer;
    this.longestEdge = ca > longer ? 2 : bc > ab ? 1 : 0;

    const wx = py * qz - pz * qy, wy = pz * qx - px * qz, wz = px * qy - py * qx;
    const area = Math.sqrt(wx * wx + wy * wy + wz * wz), inverse = 1 / area;
    const nx = (this.nx = wx * inverse), ny = (this.ny = wy * inverse), nz = (this.nz = wz * inverse);
    const height = (this.height = area / longest);
    const flat = (this.flat = !(height > MESH_TOLERANCES.flat * longest));

    const ax = data[a + NORMAL], ay = data[a + NORMAL + 1], az = data[a + NORMAL + 2];
    const bx = data[b + NORMAL], by = data[b + NORMAL + 1], bz = data[b + NORMAL + 2];
    const cx = data[c + NORMAL], cy = data[c + NORMAL + 1], cz = data[c + NORMAL + 2];
    const hasA = ax !== 0 || ay !== 0 || az !== 0, hasB = bx !== 0 || by !== 0 || bz !== 0, hasC = cx !== 0 || cy !== 0 || cz !== 0;
    const atA = ax * nx + ay * ny + az * nz, atB = bx * nx + by * ny + bz * nz, atC = cx * nx + cy * ny + cz * nz;
    this.backward = !(atA > EDGE_ON || atB > EDGE_ON || atC > EDGE_ON);
    this.facing = !(flat || (atA < FACING && hasA) || (atB < FACING && hasB) || (atC < FACING && hasC));
    this.facesAway = this.isBowed = false;
    slopes[0] = hasA ? px * ax + py * ay + pz * az : NaN;
    slopes[1] = hasB ? px * bx + py * by + pz * bz : NaN;
    slopes[2] = hasB ? rx * bx + ry * by + rz * bz : NaN;
    slopes[3] = hasC ? rx * cx + ry * cy + rz * cz : NaN;
    slopes[4] = hasC ? -(qx * cx + qy * cy + qz * cz) : NaN;
    slopes[5] = hasA ? -(qx * ax + qy * ay + qz * az) : NaN;
    const turnAB = hasA && hasB ? (ax - bx) * (ax - bx) + (ay - by) * (ay - by) + (az - bz) * (az - bz) : 0;
    const turnBC = hasB && hasC ? (bx - cx) * (bx - cx) + (by - cy) * (by - cy) + (bz - cz) * (bz - cz) : 0;
    const turnCA = hasC && hasA ? (cx - ax) * (cx - ax) + (cy - ay) * (cy - ay) + (cz - az) * (cz - az) : 0;
    const turn = turnBC > turnAB ? turnBC : turnAB;
    this.turn = turnCA > turn ? turnCA : turn;
    this.mostTurned = turnCA > turn ? 2 : turnBC > turnAB ? 1 : 0;
  }

  /** Whether it is turned over when its corners on loose edges move from the surface onto those. */
  isTurnedByGaps(): boolean {
    const { corners } = this;
    const { gaps } = this.vertices;
    const half = this.height / 2;
    return (
      (gaps[corners[0]] > half || gaps[corners[1]] > half || gaps[corners[2]] > half) &&
      this.isTurnedByShifts()
    );
  }

  private isTurnedByShifts(): boolean {
    const { data, gaps, shifts } = this.vertices;
    const [a, b, c] = Array.from(this.corners, (vertex) =>
      addScaled(
        pointAt(data.subarray(vertex * STRIDE + POSITION), 0),
        shifts.get(vertex) ?? ORIGIN,
        Math.sign(gaps[vertex]),
      ),
    );
    return dot(cross(subtract(b, a), subtract(c, a)), [this.nx, this.ny, this.nz]) < 0;
  }

  isSliver(leastArea: number): boolean {
    return this.flat || this.height * this.lengths[this.longestEdge] < 2 * leastArea;
  }

  /**
   * Call it after `set`, and before sampling. In a small triangle it also finds how the parameters bow: for a point P of
   * it, the nearest point of the surface has about x = Σ λᵢ (xᵢ + ½ ∇xᵢ·(P − Pᵢ)), in which the terms of second order
   * cancel. Newton's method then seldom needs a step.
   */
  // prettier-ignore
  addSpans(surface: Surface): void {
    const { corners, spans, bows } = this;
    const { data } = this.vertices;
    if (surface.grid || surface.chart.warpU + surface.chart.warpV > 0) {
      for (let edge = 0; edge < 3; edge++) spans[edge] = this.netSpan(surface, edge);
      return;
    }
    const legsU = surface.degreeU + (surface.rational ? 1 : 0), legsV = surface.degreeV + (surface.rational ? 1 : 0);
    let isSmall = this.facing;
    for (let edge = 0; edge < 3; edge++) {
      const a = corners[edge] * STRIDE, b = corners[edge + 1] * STRIDE;
      const spanU = Math.abs(data[a + U] - data[b + U]) * legsU, spanV = Math.abs(data[a + V] - data[b + V]) * legsV;
      const span = (spans[edge] = spanU > spanV ? spanU : spanV);
      const x = data[b + POSITION] - data[a + POSITION], y = data[b + POSITION + 1] - data[a + POSITION + 1], z = data[b + POSITION + 2] - data[a + POSITION + 2];
      const from = a + GRADIENTS, to = b + GRADIENTS;
      const inU = ((data[from] - data[to]) * x + (data[from + 1] - data[to + 1]) * y + (data[from + 2] - data[to + 2]) * z) / 2;
      const inV = ((data[from + 3] - data[to + 3]) * x + (data[from + 4] - data[to + 4]) * y + (data[from + 5] - data[to + 5]) * z) / 2;
      bows[2 * edge] = inU; bows[2 * edge + 1] = inV;
      if (!(span <= SMALL_SPAN && Math.abs(inU) * legsU + Math.abs(inV) * legsV < MOST_BOW * span)) isSmall = false;
    }
    this.isBowed = isSmall;
  }

  private netSpan({ degreeU, degreeV, rational, chart, grid }: Surface, edge: number): number {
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

  onEdge(surface: Surface, edge: number, share: number): number {
    const b = edge === 0 ? share : edge === 1 ? 1 - share : 0;
    return this.distanceAt(surface, b, edge === 0 ? 0 : edge === 1 ? share : 1 - share);
  }

  /** At the point with these barycentric coordinates. */
  distanceAt(surface: Surface, shareB: number, shareC: number): number {
    this.shareB = shareB;
    this.shareC = shareC;
    this.sample(surface);
    return this.distance;
  }

  /** By Newton's method. Its numbers come and go in fields, since they would be allocated as arguments. */
  // prettier-ignore
  private sample(surface: Surface): void {
    const { probe, corners, bows, shareB, shareC, facing } = this;
    const { data } = this.vertices;
    const a = corners[0] * STRIDE, b = corners[1] * STRIDE, c = corners[2] * STRIDE;
    const shareA = 1 - shareB - shareC;
    let bowU = 0, bowV = 0;
    if (facing && this.isBowed) {
      const ab = shareA * shareB, bc = shareB * shareC, ca = shareC * shareA;
      bowU = ab * bows[0] + bc * bows[2] + ca * bows[4];
      bowV = ab * bows[1] + bc * bows[3] + ca * bows[5];
    }
    probe.u = shareA * data[a + X] + shareB * data[b + X] + shareC * data[c + X] + bowU;
    probe.v = shareA * data[a + Y] + shareB * data[b + Y] + shareC * data[c + Y] + bowV;
    probe.evaluateInChart(surface);
    if (!surface.chart.isPlain && (bowU !== 0 || bowV !== 0)) {
      const { chart } = surface;
      const along = chart.axis === 0 ? probe.u : probe.v, across = chart.axis === 0 ? probe.v : probe.u;
      const shear = (across - 0.5) * widthSlope(chart, along), width = widthAt(chart, along);
      if (chart.axis === 0) bowV = (bowV - shear * bowU) / width;
      else bowU = (bowU - shear * bowV) / width;
    }
    const x = shareA * data[a + POSITION] + shareB * data[b + POSITION] + shareC * data[c + POSITION];
    const y = shareA * data[a + POSITION + 1] + shareB * data[b + POSITION + 1] + shareC * data[c + POSITION + 1];
    const z = shareA * data[a + POSITION + 2] + shareB * data[b + POSITION + 2] + shareC * data[c + POSITION + 2];
    if (probe.regular && probe.nx * this.nx + probe.ny * this.ny + probe.nz * this.nz < FACING) this.facesAway = true;
    const negligible = NEGLIGIBLE_OFFSET * this.height;
    let least = Infinity, sign = 1;
    for (let step = 0; ; step++) {
      const ex = x - probe.x, ey = y - probe.y, ez = z - probe.z;
      const squared = ex * ex + ey * ey + ez * ez;
      if (!facing) { least = squared; break; }
      const { E, F, G, u, v } = probe;
      const normalOffset = (this.normalOffset = ex * probe.nx + ey * probe.ny + ez * probe.nz);
      const tangential = squared - normalOffset * normalOffset;
      const p = ex * probe.ux + ey * probe.uy + ez * probe.uz, q = ex * probe.vx + ey * probe.vy + ez * probe.vz;
      // The slide is that from the point of equal parameters, so the bow counts.
      if (step === 0) this.squaredSlide = tangential + bowU * (E * bowU + 2 * (F * bowV + p)) + bowV * (G * bowV + 2 * q);
      if (squared < least) { least = squared; sign = normalOffset < 0 ? -1 : 1; }
      if (!probe.regular || step === NEWTON_STEPS) break;

      const inverse = 1 / (E * G - F * F);
      const footU = u + (G * p - F * q) * inverse, footV = v + (E * q - F * p) * inverse;
      if (tangential < negligible * negligible && footU >= 0 && footU <= 1 && footV >= 0 && footV <= 1) {
        this.distance = normalOffset;
        return;
      }
      const { next } = this;
      inversionStep(probe, p, q, next);
      const du = next[0] - u, dv = next[1] - v;
      if (E * du * du + 2 * F * du * dv + G * dv * dv < NEGLIGIBLE_OFFSET * NEGLIGIBLE_OFFSET * squared) break;
      probe.at(surface, next[0], next[1]);
    }
    this.distance = sign * Math.sqrt(least);
  }
}
