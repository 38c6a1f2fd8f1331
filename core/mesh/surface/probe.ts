import { LIMITS } from '../../support/limits.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';
import { warped, widthAt } from './chart.ts';
import { cellAt, ownParameter, type Cell, type Surface } from './surface.ts';

/** A basis table has three rows of this length: the values, the first derivatives and the second. */
const ROW = LIMITS.degree + 1;
const basisU = new Float64Array(3 * ROW);
const basisV = new Float64Array(3 * ROW);

/**
 * Evaluates a surface into its own fields. The mesher calls it a dozen times for each triangle, so unlike
 * `patchDerivatives` it allocates nothing. Positions are relative to the surface's origin.
 */
// prettier-ignore
export class Probe {
  u = 0.5; v = 0.5;
  x = 0.5; y = 0.5; z = 0.5;
  ux = 0.5; uy = 0.5; uz = 0.5;
  vx = 0.5; vy = 0.5; vz = 0.5;
  /** The unit normal, or zero where there is no reliable one. */
  nx = 0.5; ny = 0.5; nz = 0.5;
  regular = false;
  /** The first fundamental form. */
  E = 0.5; F = 0.5; G = 0.5;
  /** The second fundamental form and the lengths of Suu, Suv and Svv, after `addSecondDerivatives`. */
  L = 0.5; M = 0.5; N = 0.5;
  uu = 0.5; uv = 0.5; vv = 0.5;
  private w = 0.5; private uw = 0.5; private vw = 0.5;
  /** In a grid: the cell, its own parameters, and how fast they run. */
  private cell: Cell | undefined = undefined;
  private ownU = 0.5; private ownV = 0.5; private rateU = 0.5; private rateV = 0.5;

  /** Evaluates at a place in the chart. Places outside it are taken to its border. */
  inChart(surface: Surface, x: number, y: number): void {
    const { chart } = surface;
    if (chart.apexAtStart || chart.apexAtEnd) {
      const width = widthAt(chart, chart.axis === 0 ? x : y);
      const across = width > 0 ? 0.5 + ((chart.axis === 0 ? y : x) - 0.5) / width : 0.5;
      if (chart.axis === 0) y = across;
      else x = across;
    }
    this.u = warped(x, chart.warpU);
    this.v = warped(y, chart.warpV);
    this.evaluate(surface);
  }

  at(surface: Surface, u: number, v: number): void {
    this.u = u;
    this.v = v;
    this.evaluate(surface);
  }

  private evaluate(surface: Surface): void {
    const { grid } = surface;
    if (grid) {
      const i = cellAt(grid.u, this.u), j = cellAt(grid.v, this.v);
      this.cell = grid.cells[i][j];
      this.ownU = ownParameter(grid.u, i, this.u); this.rateU = grid.u.rates[i];
      this.ownV = ownParameter(grid.v, j, this.v); this.rateV = grid.v.rates[j];
    } else {
      this.cell = surface;
      this.ownU = this.u; this.ownV = this.v; this.rateU = this.rateV = 1;
    }
    const { degreeU, degreeV, weighted, rational } = this.cell;
    fillBasis(basisU, degreeU, this.ownU);
    fillBasis(basisV, degreeV, this.ownV);
    const isCubic = degreeV === 3 && !rational;
    const b0 = basisV[0], b1 = basisV[1], b2 = basisV[2], b3 = basisV[3];
    const s0 = basisV[ROW], s1 = basisV[ROW + 1], s2 = basisV[ROW + 2], s3 = basisV[ROW + 3];
    let x = 0, y = 0, z = 0, w = 0, ux = 0, uy = 0, uz = 0, uw = 0, vx = 0, vy = 0, vz = 0, vw = 0;
    for (let i = 0, at = 0; i <= degreeU; i++) {
      let px = 0, py = 0, pz = 0, pw = 0, qx = 0, qy = 0, qz = 0, qw = 0;
      // Bicubics are most of all patches, and their rows go faster without a loop.
      if (isCubic) {
        px = b0 * weighted[at] + b1 * weighted[at + 4] + b2 * weighted[at + 8] + b3 * weighted[at + 12];
        qx = s0 * weighted[at] + s1 * weighted[at + 4] + s2 * weighted[at + 8] + s3 * weighted[at + 12];
        py = b0 * weighted[at + 1] + b1 * weighted[at + 5] + b2 * weighted[at + 9] + b3 * weighted[at + 13];
        qy = s0 * weighted[at + 1] + s1 * weighted[at + 5] + s2 * weighted[at + 9] + s3 * weighted[at + 13];
        pz = b0 * weighted[at + 2] + b1 * weighted[at + 6] + b2 * weighted[at + 10] + b3 * weighted[at + 14];
        qz = s0 * weighted[at + 2] + s1 * weighted[at + 6] + s2 * weighted[at + 10] + s3 * weighted[at + 14];
        at += 16;
      } else for (let j = 0; j <= degreeV; j++, at += 4) {
        const value = basisV[j], slope = basisV[ROW + j];
        const cx = weighted[at], cy = weighted[at + 1], cz = weighted[at + 2];
        px += value * cx; py += value * cy; pz += value * cz;
        qx += slope * cx; qy += slope * cy; qz += slope * cz;
        if (rational) { pw += value * weighted[at + 3]; qw += slope * weighted[at + 3]; }
      }
      const value = basisU[i], slope = basisU[ROW + i];
      x += value * px; y += value * py; z += value * pz; w += value * pw;
      ux += slope * px; uy += slope * py; uz += slope * pz; uw += slope * pw;
      vx += value * qx; vy += value * qy; vz += value * qz; vw += value * qw;
    }
    if (rational) {
      const inverse = 1 / w;
      x *= inverse; y *= inverse; z *= inverse;
      ux = (ux - uw * x) * inverse; uy = (uy - uw * y) * inverse; uz = (uz - uw * z) * inverse;
      vx = (vx - vw * x) * inverse; vy = (vy - vw * y) * inverse; vz = (vz - vw * z) * inverse;
    }
    const { rateU, rateV } = this;
    ux *= rateU; uy *= rateU; uz *= rateU; uw *= rateU;
    vx *= rateV; vy *= rateV; vz *= rateV; vw *= rateV;
    this.w = rational ? w : 1; this.uw = uw; this.vw = vw;
    this.x = x; this.y = y; this.z = z;
    this.ux = ux; this.uy = uy; this.uz = uz;
    this.vx = vx; this.vy = vy; this.vz = vz;
    const E = ux * ux + uy * uy + uz * uz, G = vx * vx + vy * vy + vz * vz;
    this.E = E; this.F = ux * vx + uy * vy + uz * vz; this.G = G;

    const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
    const squared = nx * nx + ny * ny + nz * nz;
    const vanishing = MESH_TOLERANCES.vanishing * surface.size;
    this.regular = E > vanishing * vanishing && G > vanishing * vanishing
      && squared > MESH_TOLERANCES.parallel * MESH_TOLERANCES.parallel * E * G;
    const inverse = this.regular ? 1 / Math.sqrt(squared) : 0;
    this.nx = nx * inverse; this.ny = ny * inverse; this.nz = nz * inverse;
  }

  /** Adds the second derivatives at the place that was last evaluated. */
  addSecondDerivatives(): void {
    const { degreeU, degreeV, weighted } = this.cell as Cell;
    const { rateU, rateV } = this;
    fillSecondDerivatives(basisU, degreeU, this.ownU);
    fillSecondDerivatives(basisV, degreeV, this.ownV);
    let ax = 0, ay = 0, az = 0, aw = 0, bx = 0, by = 0, bz = 0, bw = 0, cx = 0, cy = 0, cz = 0, cw = 0;
    for (let i = 0, at = 0; i <= degreeU; i++) {
      const value = basisU[i] * rateV * rateV, slope = basisU[ROW + i] * rateU * rateV;
      const second = basisU[2 * ROW + i] * rateU * rateU;
      for (let j = 0; j <= degreeV; j++, at += 4) {
        const a = second * basisV[j], b = slope * basisV[ROW + j], c = value * basisV[2 * ROW + j];
        const x = weighted[at], y = weighted[at + 1], z = weighted[at + 2], w = weighted[at + 3];
        ax += a * x; ay += a * y; az += a * z; aw += a * w;
        bx += b * x; by += b * y; bz += b * z; bw += b * w;
        cx += c * x; cy += c * y; cz += c * z; cw += c * w;
      }
    }
    const { x, y, z, w, ux, uy, uz, uw, vx, vy, vz, vw, nx, ny, nz } = this;
    ax -= 2 * uw * ux + aw * x; ay -= 2 * uw * uy + aw * y; az -= 2 * uw * uz + aw * z;
    bx -= uw * vx + vw * ux + bw * x; by -= uw * vy + vw * uy + bw * y; bz -= uw * vz + vw * uz + bw * z;
    cx -= 2 * vw * vx + cw * x; cy -= 2 * vw * vy + cw * y; cz -= 2 * vw * vz + cw * z;
    const inverse = 1 / w;
    this.L = (ax * nx + ay * ny + az * nz) * inverse;
    this.M = (bx * nx + by * ny + bz * nz) * inverse;
    this.N = (cx * nx + cy * ny + cz * nz) * inverse;
    this.uu = Math.sqrt(ax * ax + ay * ay + az * az) * inverse;
    this.uv = Math.sqrt(bx * bx + by * by + bz * bz) * inverse;
    this.vv = Math.sqrt(cx * cx + cy * cy + cz * cz) * inverse;
  }
}

/** Bᵢⁿ(t) = C(n, i)·tⁱ·(1 − t)ⁿ⁻ⁱ from running products, in linear time. */
function fillValues(into: Float64Array, first: number, degree: number, t: number): void {
  for (let i = 0, term = 1; i <= degree; i++) {
    into[first + i] = term;
    term *= (t * (degree - i)) / (i + 1);
  }
  for (let i = degree, power = 1; i >= 0; i--, power *= 1 - t) into[first + i] *= power;
}

/** Values and slopes both follow from the basis of one degree less. */
function fillBasis(basis: Float64Array, degree: number, t: number): void {
  const s = 1 - t;
  if (degree === 3) {
    basis[0] = s * s * s;
    basis[1] = 3 * s * s * t;
    basis[2] = 3 * s * t * t;
    basis[3] = t * t * t;
    basis[ROW] = -3 * s * s;
    basis[ROW + 1] = 3 * s * (s - 2 * t);
    basis[ROW + 2] = 3 * t * (2 * s - t);
    basis[ROW + 3] = 3 * t * t;
    return;
  }
  fillValues(basis, 0, degree - 1, t);
  for (let i = 0, before = 0; i <= degree; i++) {
    const here = i < degree ? basis[i] : 0;
    basis[i] = s * here + t * before;
    basis[ROW + i] = degree * (before - here);
    before = here;
  }
}

function fillSecondDerivatives(basis: Float64Array, degree: number, t: number): void {
  fillValues(basis, 2 * ROW, degree - 2, t);
  for (let i = 0, before = 0, earlier = 0; i <= degree; i++) {
    const here = i < degree - 1 ? basis[2 * ROW + i] : 0;
    basis[2 * ROW + i] = degree * (degree - 1) * (earlier - 2 * before + here);
    earlier = before;
    before = here;
  }
}
