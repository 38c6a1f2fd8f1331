import { LIMITS } from '../../support/limits.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';
import { AT_U, AT_V, sumPowers, sumSecondPowers } from './bicubic.ts';
import { warped, widthAt, type Chart } from './chart.ts';
import { cellAt, ownParameter, type Cell, type Grid, type Surface } from './surface.ts';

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
  /** In a grid: the cell, and how fast its own parameters run. */
  private cell: Cell | undefined = undefined;
  private rateU = 0.5; private rateV = 0.5;
  /** The cell's own parameters, and its homogeneous sums there. */
  private readonly sums = new Float64Array(14);

  /** Evaluates at a place in the chart. Places outside it are taken to its border. */
  inChart(surface: Surface, x: number, y: number): void {
    this.u = x;
    this.v = y;
    this.evaluateInChart(surface);
  }

  at(surface: Surface, u: number, v: number): void {
    this.u = u;
    this.v = v;
    this.evaluate(surface);
  }

  /** Takes the place from u and v. A number that is passed to a large function would be allocated. */
  evaluateInChart(surface: Surface): void {
    const { u, v } = this;
    if (!(surface.chart.isPlain && u >= 0 && u <= 1 && v >= 0 && v <= 1)) this.leaveChart(surface.chart);
    this.evaluate(surface);
  }

  private leaveChart(chart: Chart): void {
    let x = this.u, y = this.v;
    if (chart.apexAtStart || chart.apexAtEnd) {
      const width = widthAt(chart, chart.axis === 0 ? x : y);
      const across = width > 0 ? 0.5 + ((chart.axis === 0 ? y : x) - 0.5) / width : 0.5;
      if (chart.axis === 0) y = across;
      else x = across;
    }
    this.u = warped(x, chart.warpU);
    this.v = warped(y, chart.warpV);
  }

  private enterCell(grid: Grid): Cell {
    const i = cellAt(grid.u, this.u), j = cellAt(grid.v, this.v);
    this.sums[AT_U] = ownParameter(grid.u, i, this.u); this.rateU = grid.u.rates[i];
    this.sums[AT_V] = ownParameter(grid.v, j, this.v); this.rateV = grid.v.rates[j];
    return (this.cell = grid.cells[i][j]);
  }

  /** At u and v. */
  evaluate(surface: Surface): void {
    const { sums } = this;
    const { grid } = surface;
    let cell: Cell = surface;
    if (grid) cell = this.enterCell(grid);
    else { sums[AT_U] = this.u; sums[AT_V] = this.v; }
    const { powers, rational } = cell;
    if (powers) sumPowers(powers, rational ? 4 : 3, sums);
    else sumBernstein(cell, sums);
    let x = sums[0], ux = sums[1], vx = sums[2], y = sums[3], uy = sums[4], vy = sums[5], z = sums[6], uz = sums[7], vz = sums[8];
    if (rational) {
      const w = (this.w = sums[9]), uw = (this.uw = sums[10]), vw = (this.vw = sums[11]), inverse = 1 / w;
      x *= inverse; y *= inverse; z *= inverse;
      ux = (ux - uw * x) * inverse; uy = (uy - uw * y) * inverse; uz = (uz - uw * z) * inverse;
      vx = (vx - vw * x) * inverse; vy = (vy - vw * y) * inverse; vz = (vz - vw * z) * inverse;
    }
    if (grid) {
      const { rateU, rateV } = this;
      ux *= rateU; uy *= rateU; uz *= rateU;
      vx *= rateV; vy *= rateV; vz *= rateV;
    }
    this.x = x; this.y = y; this.z = z;
    this.ux = ux; this.uy = uy; this.uz = uz;
    this.vx = vx; this.vy = vy; this.vz = vz;
    const E = ux * ux + uy * uy + uz * uz, G = vx * vx + vy * vy + vz * vz;
    this.E = E; this.F = ux * vx + uy * vy + uz * vz; this.G = G;

    const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
    const squared = nx * nx + ny * ny + nz * nz;
    const vanishing = MESH_TOLERANCES.vanishing * surface.size;
    const regular = E > vanishing * vanishing && G > vanishing * vanishing
      && squared > MESH_TOLERANCES.parallel * MESH_TOLERANCES.parallel * E * G;
    const inverse = regular ? 1 / Math.sqrt(squared) : 0;
    this.regular = regular;
    this.nx = nx * inverse; this.ny = ny * inverse; this.nz = nz * inverse;
  }

  /** Adds the second derivatives at the place that was last evaluated. */
  addSecondDerivatives(surface: Surface): void {
    const { sums } = this;
    const cell = surface.grid ? (this.cell as Cell) : surface;
    const { powers, rational } = cell;
    if (powers) sumSecondPowers(powers, rational ? 4 : 3, sums);
    else sumSecondBernstein(cell, sums);
    const rateU = surface.grid ? this.rateU : 1, rateV = surface.grid ? this.rateV : 1;
    const inverse = rational ? 1 / this.w : 1;
    const a = rateU * rateU * inverse, b = rateU * rateV * inverse, c = rateV * rateV * inverse;
    let ax = a * sums[0], ay = a * sums[3], az = a * sums[6];
    let bx = b * sums[1], by = b * sums[4], bz = b * sums[7];
    let cx = c * sums[2], cy = c * sums[5], cz = c * sums[8];
    if (rational) {
      const { x, y, z, ux, uy, uz, vx, vy, vz } = this;
      const uw = this.uw * rateU * inverse, vw = this.vw * rateV * inverse;
      const aw = a * sums[9], bw = b * sums[10], cw = c * sums[11];
      ax -= 2 * uw * ux + aw * x; ay -= 2 * uw * uy + aw * y; az -= 2 * uw * uz + aw * z;
      bx -= uw * vx + vw * ux + bw * x; by -= uw * vy + vw * uy + bw * y; bz -= uw * vz + vw * uz + bw * z;
      cx -= 2 * vw * vx + cw * x; cy -= 2 * vw * vy + cw * y; cz -= 2 * vw * vz + cw * z;
    }
    const { nx, ny, nz } = this;
    this.L = ax * nx + ay * ny + az * nz;
    this.M = bx * nx + by * ny + bz * nz;
    this.N = cx * nx + cy * ny + cz * nz;
    this.uu = Math.sqrt(ax * ax + ay * ay + az * az);
    this.uv = Math.sqrt(bx * bx + by * by + bz * bz);
    this.vv = Math.sqrt(cx * cx + cy * cy + cz * cz);
  }
}

/** As `sumPowers`, for any degree and any weights. */
// prettier-ignore
function sumBernstein({ degreeU, degreeV, weighted, rational }: Cell, sums: Float64Array): void {
  fillBasis(basisU, degreeU, sums[AT_U]);
  fillBasis(basisV, degreeV, sums[AT_V]);
  let x = 0, y = 0, z = 0, w = 0, ux = 0, uy = 0, uz = 0, uw = 0, vx = 0, vy = 0, vz = 0, vw = 0;
  for (let i = 0, at = 0; i <= degreeU; i++) {
    let px = 0, py = 0, pz = 0, pw = 0, qx = 0, qy = 0, qz = 0, qw = 0;
    for (let j = 0; j <= degreeV; j++, at += 4) {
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
  sums[0] = x; sums[1] = ux; sums[2] = vx; sums[3] = y; sums[4] = uy; sums[5] = vy;
  sums[6] = z; sums[7] = uz; sums[8] = vz; sums[9] = w; sums[10] = uw; sums[11] = vw;
}

/** As `sumSecondPowers`. It follows `sumBernstein`, whose basis it uses. */
// prettier-ignore
function sumSecondBernstein({ degreeU, degreeV, weighted }: Cell, sums: Float64Array): void {
  fillSecondDerivatives(basisU, degreeU, sums[AT_U]);
  fillSecondDerivatives(basisV, degreeV, sums[AT_V]);
  let ax = 0, ay = 0, az = 0, aw = 0, bx = 0, by = 0, bz = 0, bw = 0, cx = 0, cy = 0, cz = 0, cw = 0;
  for (let i = 0, at = 0; i <= degreeU; i++) {
    const value = basisU[i], slope = basisU[ROW + i], second = basisU[2 * ROW + i];
    for (let j = 0; j <= degreeV; j++, at += 4) {
      const a = second * basisV[j], b = slope * basisV[ROW + j], c = value * basisV[2 * ROW + j];
      const x = weighted[at], y = weighted[at + 1], z = weighted[at + 2], w = weighted[at + 3];
      ax += a * x; ay += a * y; az += a * z; aw += a * w;
      bx += b * x; by += b * y; bz += b * z; bw += b * w;
      cx += c * x; cy += c * y; cz += c * z; cw += c * w;
    }
  }
  sums[0] = ax; sums[1] = bx; sums[2] = cx; sums[3] = ay; sums[4] = by; sums[5] = cy;
  sums[6] = az; sums[7] = bz; sums[8] = cz; sums[9] = aw; sums[10] = bw; sums[11] = cw;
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
