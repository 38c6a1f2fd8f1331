// The volume of a body, for checks that ask for it many times in each operation. It is ⅓ ∬ x·(Sᵤ × Sᵥ) du dv, which has
// no root in it: on a patch of degree n the integrand has degree 3n − 1, so ⌈3n / 2⌉ Gauss points are exact.
import { forEachStrip } from '../analysis/region-integral.ts';
import { homogeneous, type TensorNet } from '../bezier/net.ts';
import { gaussRule } from '../math/quadrature.ts';
import { TOLERANCES } from '../math/tolerances.ts';
import { pointAt, type Vec3 } from '../math/vec3.ts';
import { cachedByIdentity } from '../support/cache.ts';
import { LIMITS } from '../support/limits.ts';
import { fillBasis } from '../topology/assemble/project.ts';
import { isSolid, type Body } from '../topology/body.ts';
import { isEmptyRegion, regionsOf, type PatchRegion } from '../topology/regions.ts';

/** For each three degrees of a rational patch, on which no rule is exact. */
const RATIONAL_POINTS = 12;
/** For each three degrees, along a trim. */
const POLYNOMIAL_POINTS = 6;

const [values, slopes] = [0, 1].map(() => new Float64Array(LIMITS.degree + 2));
/** For each control point of an isocurve: w·x and w, and then their derivatives in u. */
const curve = new Float64Array(8 * (LIMITS.degree + 1));

function fillIsocurve([m, n]: TensorNet['degree'], lifted: Float64Array, u: number): void {
  const width = 4 * (n + 1);
  fillBasis(m, u, 1, values, slopes);
  for (let column = 0; column < width; column++) {
    let value = 0;
    let slope = 0;
    for (let row = 0; row <= m; row++) {
      value += values[row] * lifted[row * width + column];
      slope += slopes[row] * lifted[row * width + column];
    }
    const at = 2 * column - (column % 4);
    curve[at] = value;
    curve[at + 4] = slope;
  }
}

/** With X = w·x, x·(Sᵤ × Sᵥ) = X·(Xᵤ × Xᵥ) / w³: the derivatives of w drop out. */
// prettier-ignore
function densityAt(degree: number, v: number): number {
  fillBasis(degree, v, 1, values, slopes);
  let x = 0, y = 0, z = 0, w = 0, ux = 0, uy = 0, uz = 0, vx = 0, vy = 0, vz = 0;
  for (let j = 0, at = 0; j <= degree; j++, at += 8) {
    const value = values[j], slope = slopes[j];
    x += value * curve[at]; y += value * curve[at + 1]; z += value * curve[at + 2]; w += value * curve[at + 3];
    ux += value * curve[at + 4]; uy += value * curve[at + 5]; uz += value * curve[at + 6];
    vx += slope * curve[at]; vy += slope * curve[at + 1]; vz += slope * curve[at + 2];
  }
  return (x * (uy * vz - uz * vy) + y * (uz * vx - ux * vz) + z * (ux * vy - uy * vx)) / (w * w * w);
}

function addFlux(
  net: TensorNet,
  region: PatchRegion,
  origin: Vec3,
  flux: { sum: number; size: number },
): void {
  const lifted = homogeneous(net, origin);
  const degree = net.degree[1];
  const { nodes, weights } = gaussRule(
    net.weights ? RATIONAL_POINTS * Math.ceil(degree / 3) : Math.ceil(1.5 * degree),
  );
  forEachStrip(
    net,
    region,
    (across, height) =>
      across.nodes.forEach((u, strip) => {
        fillIsocurve(net.degree, lifted, u);
        let sum = 0;
        for (let at = 0; at < nodes.length; at++) sum += weights[at] * densityAt(degree, height * nodes[at]);
        flux.sum += across.weights[strip] * height * sum;
        flux.size += Math.abs(across.weights[strip] * height * sum);
      }),
    net.weights ? RATIONAL_POINTS : POLYNOMIAL_POINTS,
  );
}

/** Negative for a body that faces inward, and 0 for a sheet. */
export const signedVolume = cachedByIdentity((body: Body): number => {
  if (!isSolid(body)) return 0;
  const origin = body.vertices[0] ?? pointAt(body.faces[0].surface.nets[0][0].points, 0);
  const flux = { sum: 0, size: 0 };
  for (const face of body.faces) {
    regionsOf(face).forEach((row, i) =>
      row.forEach(
        (region, j) => isEmptyRegion(region) || addFlux(face.surface.nets[i][j], region, origin, flux),
      ),
    );
  }
  return Math.abs(flux.sum) > TOLERANCES.quadrature * flux.size ? flux.sum / 3 : 0;
});
