import { TOLERANCES } from '../math/tolerances.ts';
import { pointAt, setPointAt, type Vec3 } from '../math/vec3.ts';
import { keepingLast } from '../support/cache.ts';
import type { BasisTable } from './bernstein.ts';
import { homogeneous, type TensorNet } from './net.ts';
import { patchNormal, vanishingSpeeds } from './normal.ts';

/** Sample (a, b), at the a-th u and the b-th v, stands at a·(number of v's) + b. */
export interface Grid {
  readonly positions: Float64Array;
  readonly normals: Float64Array;
  /** |Su × Sv|: surface area per unit of parameter area. */
  readonly densities: Float64Array;
}

export function emptyGrid(samples: number): Grid {
  return {
    positions: new Float64Array(3 * samples),
    normals: new Float64Array(3 * samples),
    densities: new Float64Array(samples),
  };
}

/** The isocurve at one u, and what its samples need. */
interface Line {
  readonly grid: Grid;
  readonly alongV: BasisTable;
  /** For each control point: w·(P − origin) and w, and then their derivatives in u. */
  readonly curve: Float64Array;
  /** Su and Sv of each sample. */
  readonly tangents: Float64Array;
  readonly origin: Vec3;
  /** The squares of the sizes below which Su and Sv are noise. */
  readonly floors: readonly [number, number];
  /** The samples whose normal is a limit. */
  readonly singular: number[];
}

const PARALLEL = TOLERANCES.vanishing ** 2;

let scratch = new Float64Array(0);
let isocurve = new Float64Array(0);

/** An integral over a trimmed patch asks for hundreds of narrow grids of one net. */
const liftedOf = keepingLast((net: TensorNet) => homogeneous(net, pointAt(net.points, 0)));

/**
 * Each u reduces the net to a curve in v and that curve's u-derivative; each v is then two short sums.
 * A caller that samples many patches can pass the same `grid` to fill each time.
 */
export function evaluateGrid(
  net: TensorNet,
  alongU: BasisTable,
  alongV: BasisTable,
  grid: Grid = emptyGrid(alongU.parameters.length * alongV.parameters.length),
): Grid {
  const [rows, width] = [net.degree[0] + 1, net.degree[1] + 1];
  const countV = alongV.parameters.length;
  const origin = pointAt(net.points, 0);
  const lifted = liftedOf(net);
  const [floorU, floorV] = vanishingSpeeds(net);
  if (isocurve.length < 8 * width) isocurve = new Float64Array(8 * width);
  const curve = isocurve.subarray(0, 8 * width);
  if (scratch.length < 6 * countV) scratch = new Float64Array(6 * countV);
  const line: Line = {
    grid,
    alongV,
    curve,
    tangents: scratch,
    origin,
    floors: [floorU * floorU, floorV * floorV],
    singular: [],
  };
  const { values, slopes } = alongU;
  for (let a = 0; a < alongU.parameters.length; a++) {
    for (let j = 0; j < width; j++) {
      for (let axis = 0; axis < 4; axis++) {
        let value = 0;
        let slope = 0;
        for (let i = 0, at = 4 * j + axis; i < rows; i++, at += 4 * width) {
          value += values[a * rows + i] * lifted[at];
          slope += slopes[a * rows + i] * lifted[at];
        }
        curve[8 * j + axis] = value;
        curve[8 * j + 4 + axis] = slope;
      }
    }
    if (width === 4 && !net.weights) sampleCubic(line, a * countV);
    else sampleAny(line, a * countV, net.weights !== undefined);
    putNormals(line, a * countV, countV);
  }
  for (const sample of line.singular) {
    setPointAt(
      grid.normals,
      sample,
      patchNormal(net, alongU.parameters[Math.floor(sample / countV)], alongV.parameters[sample % countV]),
    );
  }
  return grid;
}

/** Only the positions of `evaluateGrid`, bit for bit, with no allocation. They are put `into` that list. */
export function gridPositions(
  net: TensorNet,
  alongU: BasisTable,
  alongV: BasisTable,
  into: Float64Array,
): Float64Array {
  const { points, weights } = net;
  const [rows, width] = [net.degree[0] + 1, net.degree[1] + 1];
  if (isocurve.length < 4 * width) isocurve = new Float64Array(4 * width);
  const [curve, inU, inV] = [isocurve, alongU.values, alongV.values];
  const [ox, oy, oz] = pointAt(points, 0);
  for (let a = 0, to = 0; a < inU.length; a += rows) {
    for (let j = 0; j < width; j++) {
      // prettier-ignore
      let x = 0, y = 0, z = 0, w = 0;
      for (let i = 0, at = j; i < rows; i++, at += width) {
        const weight = weights ? weights[at] : 1;
        x += inU[a + i] * (weight * (points[3 * at] - ox));
        y += inU[a + i] * (weight * (points[3 * at + 1] - oy));
        z += inU[a + i] * (weight * (points[3 * at + 2] - oz));
        w += inU[a + i] * weight;
      }
      curve[4 * j] = x;
      curve[4 * j + 1] = y;
      curve[4 * j + 2] = z;
      curve[4 * j + 3] = w;
    }
    for (let b = 0; b < inV.length; b += width, to += 3) {
      // prettier-ignore
      let x = 0, y = 0, z = 0, w = 0;
      for (let j = 0; j < width; j++) {
        x += inV[b + j] * curve[4 * j];
        y += inV[b + j] * curve[4 * j + 1];
        z += inV[b + j] * curve[4 * j + 2];
        w += inV[b + j] * curve[4 * j + 3];
      }
      into[to] = (weights ? x / w : x) + ox;
      into[to + 1] = (weights ? y / w : y) + oy;
      into[to + 2] = (weights ? z / w : z) + oz;
    }
  }
  return into;
}

/** A pass of its own, since a call for each sample would box its six numbers. */
// prettier-ignore
function putNormals({ grid: { normals, densities }, tangents, floors, singular }: Line, first: number, count: number): void {
  const floorU = floors[0], floorV = floors[1];
  for (let at = 0, sample = first; at < 6 * count; at += 6, sample++) {
    const ux = tangents[at], uy = tangents[at + 1], uz = tangents[at + 2];
    const vx = tangents[at + 3], vy = tangents[at + 4], vz = tangents[at + 5];
    const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
    const squared = nx * nx + ny * ny + nz * nz;
    const squaredU = ux * ux + uy * uy + uz * uz, squaredV = vx * vx + vy * vy + vz * vz;
    const density = Math.sqrt(squared), inverse = 1 / density;
    densities[sample] = density;
    normals[3 * sample] = nx * inverse;
    normals[3 * sample + 1] = ny * inverse;
    normals[3 * sample + 2] = nz * inverse;
    if (!(squaredU > floorU && squaredV > floorV && squared > PARALLEL * squaredU * squaredV)) singular.push(sample);
  }
}

/** The commonest case, with its loop written out and the curve's points read once. */
// prettier-ignore
function sampleCubic(line: Line, first: number): void {
  const { curve: c, tangents, origin, alongV: { values, slopes }, grid: { positions } } = line;
  const ox = origin[0], oy = origin[1], oz = origin[2];
  const x0 = c[0], y0 = c[1], z0 = c[2], ux0 = c[4], uy0 = c[5], uz0 = c[6];
  const x1 = c[8], y1 = c[9], z1 = c[10], ux1 = c[12], uy1 = c[13], uz1 = c[14];
  const x2 = c[16], y2 = c[17], z2 = c[18], ux2 = c[20], uy2 = c[21], uz2 = c[22];
  const x3 = c[24], y3 = c[25], z3 = c[26], ux3 = c[28], uy3 = c[29], uz3 = c[30];
  for (let at = 0, to = 0, sample = first; at < values.length; at += 4, to += 6, sample++) {
    const b0 = values[at], b1 = values[at + 1], b2 = values[at + 2], b3 = values[at + 3];
    const s0 = slopes[at], s1 = slopes[at + 1], s2 = slopes[at + 2], s3 = slopes[at + 3];
    positions[3 * sample] = b0 * x0 + b1 * x1 + b2 * x2 + b3 * x3 + ox;
    positions[3 * sample + 1] = b0 * y0 + b1 * y1 + b2 * y2 + b3 * y3 + oy;
    positions[3 * sample + 2] = b0 * z0 + b1 * z1 + b2 * z2 + b3 * z3 + oz;
    tangents[to] = b0 * ux0 + b1 * ux1 + b2 * ux2 + b3 * ux3;
    tangents[to + 1] = b0 * uy0 + b1 * uy1 + b2 * uy2 + b3 * uy3;
    tangents[to + 2] = b0 * uz0 + b1 * uz1 + b2 * uz2 + b3 * uz3;
    tangents[to + 3] = s0 * x0 + s1 * x1 + s2 * x2 + s3 * x3;
    tangents[to + 4] = s0 * y0 + s1 * y1 + s2 * y2 + s3 * y3;
    tangents[to + 5] = s0 * z0 + s1 * z1 + s2 * z2 + s3 * z3;
  }
}

function sampleAny(line: Line, first: number, rational: boolean): void {
  const { curve, tangents, origin } = line;
  const { values, slopes } = line.alongV;
  const { positions } = line.grid;
  for (let next = 0, to = 0, sample = first; next < values.length; to += 6, sample++) {
    // prettier-ignore
    let x = 0, y = 0, z = 0, w = 0, ux = 0, uy = 0, uz = 0, uw = 0, vx = 0, vy = 0, vz = 0, vw = 0;
    for (let at = 0; at < curve.length; at += 8, next++) {
      const value = values[next];
      const slope = slopes[next];
      x += value * curve[at];
      y += value * curve[at + 1];
      z += value * curve[at + 2];
      ux += value * curve[at + 4];
      uy += value * curve[at + 5];
      uz += value * curve[at + 6];
      vx += slope * curve[at];
      vy += slope * curve[at + 1];
      vz += slope * curve[at + 2];
      if (rational) {
        w += value * curve[at + 3];
        uw += value * curve[at + 7];
        vw += slope * curve[at + 3];
      }
    }
    if (rational) {
      const inverse = 1 / w;
      x /= w;
      y /= w;
      z /= w;
      ux = (ux - uw * x) * inverse;
      uy = (uy - uw * y) * inverse;
      uz = (uz - uw * z) * inverse;
      vx = (vx - vw * x) * inverse;
      vy = (vy - vw * y) * inverse;
      vz = (vz - vw * z) * inverse;
    }
    positions[3 * sample] = x + origin[0];
    positions[3 * sample + 1] = y + origin[1];
    positions[3 * sample + 2] = z + origin[2];
    tangents[to] = ux;
    tangents[to + 1] = uy;
    tangents[to + 2] = uz;
    tangents[to + 3] = vx;
    tangents[to + 4] = vy;
    tangents[to + 5] = vz;
  }
}
