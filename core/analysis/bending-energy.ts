// How much a displacement bends a shape. For a displacement d with one value at each control point, the thin-plate
// energy is ∫ |∇²d|² dA, and on a curve ∫ (d″)² ds. The derivatives are covariant ones on the shape itself, so the
// energy depends neither on the parametrisation nor on how the surface is cut into patches.
import { curveDerivatives, patchDerivatives } from '../bezier/derivatives.ts';
import { pointCount, weightAt, type Layout, type Net } from '../bezier/net.ts';
import { gaussRule } from '../math/quadrature.ts';
import { TOLERANCES } from '../math/tolerances.ts';
import { addScaled, dot, length, scale, type Vec3 } from '../math/vec3.ts';
import { cachedByIdentity } from '../support/cache.ts';

/** The values of all basis functions at one place, and their derivatives by u, v, uu, uv and vv. */
type BasisJet = readonly Float64Array[];

interface Node {
  readonly weight: number;
  readonly basis: BasisJet;
}

const JET_ORDERS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [2, 0],
  [1, 1],
  [0, 2],
] as const;

/** A net with one coordinate of 1 is a basis function, so each evaluation gives three of them. */
function bernsteinJet(layout: Layout, u: number, v: number): BasisJet {
  const count = pointCount(layout);
  const jet = JET_ORDERS.map(() => new Float64Array(count));
  for (let first = 0; first < count; first += 3) {
    const axes = [0, 1, 2].slice(0, count - first);
    const net = { kind: layout.kind, degree: layout.degree, points: new Float64Array(3 * count) } as Net;
    for (const axis of axes) net.points[3 * (first + axis) + axis] = 1;
    const partials =
      net.kind === 'curve'
        ? curveDerivatives(net, u, 2).map((each) => [each])
        : patchDerivatives(net, u, v, 2);
    JET_ORDERS.forEach(([k, l], at) => {
      for (const axis of axes) jet[at][first + axis] = partials[k][l]?.[axis] ?? 0;
    });
  }
  return jet;
}

const MOST_KEPT_RULES = 16;
const rules = new Map<string, Node[]>();

/** A Gauss rule that is exact on a flat, evenly parametrised shape. A triangle is a square with one side collapsed. */
function nodesOf(layout: Layout): Node[] {
  const key = `${layout.kind} ${layout.degree}`;
  if (!rules.has(key)) {
    const [m, n] = layout.kind === 'tensor' ? layout.degree : [layout.degree, layout.degree];
    const [inU, inV] = [gaussRule(m + 1), gaussRule(layout.kind === 'curve' ? 1 : n + 1)];
    const nodes = [...inU.nodes].flatMap((u, i) =>
      [...inV.nodes].map((v, j) => {
        const width = layout.kind === 'triangle' ? 1 - u : 1;
        return { weight: inU.weights[i] * inV.weights[j] * width, basis: bernsteinJet(layout, u, v * width) };
      }),
    );
    if (rules.size >= MOST_KEPT_RULES) rules.clear();
    rules.set(key, nodes);
  }
  return rules.get(key) as Node[];
}

/** The rational basis, by the quotient rule. */
function rationalJet(net: Net, bernstein: BasisJet): BasisJet {
  const jet = bernstein.map((values) => values.map((value, k) => value * weightAt(net, k)));
  const [w, wu, wv, wuu, wuv, wvv] = jet.map((values) => values.reduce((sum, value) => sum + value));
  const [r, ru, rv, ruu, ruv, rvv] = jet;
  for (let k = 0; k < r.length; k++) {
    r[k] /= w;
    ru[k] = (ru[k] - r[k] * wu) / w;
    rv[k] = (rv[k] - r[k] * wv) / w;
    ruu[k] = (ruu[k] - 2 * ru[k] * wu - r[k] * wuu) / w;
    ruv[k] = (ruv[k] - ru[k] * wv - rv[k] * wu - r[k] * wuv) / w;
    rvv[k] = (rvv[k] - 2 * rv[k] * wv - r[k] * wvv) / w;
  }
  return jet;
}

/** A derivative of the shape, taken about its first point to keep digits. */
function derivativeOf({ points }: Net, factors: Float64Array): Vec3 {
  let [x, y, z] = [0, 0, 0];
  for (let k = 1; k < factors.length; k++) {
    x += factors[k] * (points[3 * k] - points[0]);
    y += factors[k] * (points[3 * k + 1] - points[1]);
    z += factors[k] * (points[3 * k + 2] - points[2]);
  }
  return [x, y, z];
}

/** The entries of each basis function's Hessian in an orthonormal frame, and the element of length or area. */
function hessiansAt(net: Net, jet: BasisJet): { entries: Float64Array[]; measure: number } | undefined {
  const [, ru, rv, ruu, ruv, rvv] = jet;
  const [, su, sv, suu, suv, svv] = jet.map((factors) => derivativeOf(net, factors));
  const speed = length(su);
  if (!(speed > 0)) return undefined;
  const first = scale(su, 1 / speed);
  if (net.kind === 'curve') {
    const entries = [ruu.map((value, k) => (value - (ru[k] * dot(suu, first)) / speed) / speed ** 2)];
    return { entries, measure: speed };
  }
  // Sv − shear·Su is at right angles to Su, and `height` long.
  const shear = dot(sv, first) / speed;
  const upright = addScaled(sv, su, -shear);
  const height = length(upright);
  if (!(height > TOLERANCES.vanishing * length(sv))) return undefined;
  const [uu, uv, vv] = [suu, suv, svv].map((second, at) => {
    const [along, across] = [dot(second, first) / speed, dot(second, upright) / height ** 2];
    return [ruu, ruv, rvv][at].map((value, k) => value - along * ru[k] - across * (rv[k] - shear * ru[k]));
  });
  const entries = [
    uu.map((value) => value / speed ** 2),
    uv.map((value, k) => (Math.SQRT2 * (value - shear * uu[k])) / (speed * height)),
    vv.map((value, k) => (value - 2 * shear * uv[k] + shear ** 2 * uu[k]) / height ** 2),
  ];
  return { entries, measure: speed * height };
}

/** The matrix K, row by row, with which the energy is dᵀ·K·d. Places without a tangent plane add nothing. */
export const bendingMatrix: (net: Net) => Float64Array = cachedByIdentity((net) => {
  const count = pointCount(net);
  const matrix = new Float64Array(count * count);
  for (const { weight, basis } of nodesOf(net)) {
    const { entries = [], measure = 0 } =
      hessiansAt(net, net.weights ? rationalJet(net, basis) : basis) ?? {};
    for (const entry of entries) {
      for (let i = 0; i < count; i++) {
        const factor = weight * measure * entry[i];
        for (let j = 0; j <= i; j++) matrix[i * count + j] += factor * entry[j];
      }
    }
  }
  for (let i = 0; i < count; i++) for (let j = 0; j < i; j++) matrix[j * count + i] = matrix[i * count + j];
  return matrix;
});
