import assert from 'node:assert';
import { curveDerivatives, patchDerivatives } from '../../core/bezier/derivatives.ts';
import { edgeParameters } from '../../core/bezier/edges.ts';
import { runStep } from '../../core/commands/run-step.ts';
import { binomial } from '../../core/math/binomial.ts';
import {
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
} from '../../core/math/vec3.ts';
import { shapeOf } from '../../core/model/document.ts';
import { netOf } from '../../core/model/shapes.ts';
import { UserError } from '../../core/support/user-error.ts';

// Seams are measured here on the evaluated surfaces, with none of the code that joins them.

export const run = (document, ...steps) => steps.reduce((now, step) => runStep(now, step).document, document);

export const edge = (patch, name) => ({ patch, edge: name });

const BETWEEN_POINTS = [0.043, 0.29, 0.47, 0.71, 0.962];
const INWARD = { u0: [1, 0], u1: [-1, 0], v0: [0, 1], v1: [0, -1] };
const INWARD_ON_TRIANGLE = { u0: [1, -0.5], v0: [-0.5, 1], w0: [-0.5, -0.5] };

/** Derivatives across the seam (from a into b), where the seam's parameter is t. */
function sideAt(document, join, name, t, order, shear = 0) {
  const { shape, edge: edgeName, span: [from, to] = [0, 1] } = join[name];
  const net = netOf(shapeOf(document, shape));
  const sign = name === 'a' ? -1 : 1;
  if (net.kind === 'curve') {
    const derivatives = curveDerivatives(net, Number(edgeName === 'u1'), order);
    return { across: derivatives.map((each, k) => scale(each, (sign * INWARD[edgeName][0]) ** k)) };
  }
  const [start, end] = (name === 'b' && join.reversed ? [to, from] : [from, to]).map((at) =>
    edgeParameters(edgeName, at),
  );
  const along = [end[0] - start[0], end[1] - start[1]];
  const partials = patchDerivatives(net, start[0] + t * along[0], start[1] + t * along[1], order);
  const directed = ([du, dv], k) => {
    let sum = [0, 0, 0];
    for (let j = 0; j <= k; j++)
      sum = addScaled(sum, partials[k - j][j], binomial(k, j) * du ** (k - j) * dv ** j);
    return sum;
  };
  const inward = (net.kind === 'triangle' ? INWARD_ON_TRIANGLE : INWARD)[edgeName];
  const direction = inward.map((part, k) => sign * part + shear * along[k]);
  return { partials, along: directed(along, 1), across: partials.map((_, k) => directed(direction, k)) };
}

/** The normal curvature in a tangent direction, from the two fundamental forms. */
function curvatureToward({ partials }, normal, direction) {
  const [su, sv] = [partials[1][0], partials[0][1]];
  const area = dot(cross(su, sv), normal);
  const [du, dv] = [dot(cross(direction, sv), normal) / area, dot(cross(su, direction), normal) / area];
  return (
    du * du * dot(partials[2][0], normal) +
    2 * du * dv * dot(partials[1][1], normal) +
    dv * dv * dot(partials[0][2], normal)
  );
}

const curvatureVector = ({ across: [, first, second] }) =>
  scale(cross(first, second), 1 / length(first) ** 3);

/** The worst gap and derivative errors (relative), angle (degrees) and curvature error (relative) of a join. */
export function errorsOf(document, join, places = BETWEEN_POINTS) {
  const order = Number(join.continuity.slice(1));
  const geometric = join.continuity.startsWith('G');
  const ratio = join.ratio ?? 1;
  const errors = { gap: 0, derivative: 0, angle: 0, curvature: 0 };
  const note = (key, value) => (errors[key] = Math.max(errors[key], value));
  const pairs = places.map((t) => [
    sideAt(document, join, 'a', t, Math.max(order, 1), geometric ? 0 : (join.shear ?? 0) / ratio),
    sideAt(document, join, 'b', t, Math.max(order, 1)),
  ]);
  const size = Math.max(
    ...pairs.flat().flatMap(({ across, along = across[1] }) => [length(across[1]), length(along)]),
  );
  for (const [a, b] of pairs) {
    note('gap', distance(a.across[0], b.across[0]) / size);
    for (let k = 1; k <= order && !geometric; k++)
      note(
        'derivative',
        distance(scale(a.across[k], ratio ** k), b.across[k]) / Math.max(size, length(b.across[k])),
      );
    if (!geometric) continue;
    const [onA, onB] = [a, b].map(({ across, along }) =>
      normalize(along ? cross(across[1], along) : across[1]),
    );
    note('angle', length(onA) * length(onB) > 0 ? (angleBetween(onA, onB) * 180) / Math.PI : 180);
    if (order < 2) continue;
    const [p, q] = [a, b].map((side) =>
      side.along ? [curvatureToward(side, onA, normalize(cross(a.along, onA))), 0, 0] : curvatureVector(side),
    );
    note('curvature', distance(p, q) / Math.max(1 / size, length(p)));
  }
  return errors;
}

export function worstErrors(document, places) {
  const worst = { gap: 0, derivative: 0, angle: 0, curvature: 0 };
  for (const join of document.joins) {
    for (const [key, value] of Object.entries(errorsOf(document, join, places)))
      worst[key] = Math.max(worst[key], value);
  }
  return worst;
}

const LIMITS = { gap: 1e-9, derivative: 1e-9, angle: 1e-6, curvature: 1e-7 };

/** Every join of the document has the order that it is labelled with. NaN fails, and so does having no join. */
export function expectJoinsHold(document, label = '') {
  assert(document.joins.length > 0, `there is no join to hold ${label}`);
  for (const [key, error] of Object.entries(worstErrors(document)))
    assert(error < LIMITS[key], `${key} error ${error} is not below ${LIMITS[key]} ${label}`);
}

/** A tensor net whose points are `at(u, v)` at even steps. */
export function netFrom([m, n], at, weightAt) {
  const places = Array.from({ length: (m + 1) * (n + 1) }, (_, k) => [
    Math.floor(k / (n + 1)) / m,
    (k % (n + 1)) / n,
  ]);
  const points = Float64Array.from(places.flatMap(([u, v]) => at(u, v)));
  return {
    kind: 'tensor',
    degree: [m, n],
    points,
    ...(weightAt && { weights: Float64Array.from(places, ([u, v]) => weightAt(u, v)) }),
  };
}

/** Touching patches over a wavy height field, row by row. They meet at C0 only. */
export function wavyGrid(rows, columns, degree = [3, 3]) {
  const point = (x, y) => [
    x + 0.1 * Math.sin(2 * y + x),
    y + 0.1 * Math.cos(1.3 * x),
    0.3 * Math.sin(1.7 * x) * Math.cos(y + 0.4),
  ];
  return Array.from({ length: rows * columns }, (_, k) =>
    netFrom(degree, (u, v) => point(Math.floor(k / columns) + u, (k % columns) + v)),
  );
}

/** Patches that close round both ways, touching at C0. */
export function torusGrid(rows, columns, degree = [3, 3]) {
  return Array.from({ length: rows * columns }, (_, k) =>
    netFrom(degree, (u, v) => {
      const a = (2 * Math.PI * ((Math.floor(k / columns) + u) % rows)) / rows;
      const b = (2 * Math.PI * (((k % columns) + v) % columns)) / columns;
      return [(3 + Math.cos(b)) * Math.cos(a), (3 + Math.cos(b)) * Math.sin(a), Math.sin(b)];
    }),
  );
}

/** n creased sectors around the origin, each of `rings` × `rings` patches. Patch 0 has its (0, 0) there. */
export function starOf(n, rings = 1, degree = [3, 3]) {
  const spoke = (k) => {
    const angle = (2 * Math.PI * ((k % n) + 0.08 * Math.sin(3 * (k % n)))) / n;
    return scale([Math.cos(angle), Math.sin(angle), -0.2], 1 + 0.1 * Math.cos(2 * (k % n)));
  };
  return Array.from({ length: n * rings * rings }, (_, at) => {
    const [k, i, j] = [at % n, Math.floor(at / n / rings), Math.floor(at / n) % rings];
    return netFrom(degree, (u, v) => {
      const [x, y, z] = addScaled(scale(spoke(k), i + u), spoke(k + 1), j + v);
      return [x, y, z - 0.1 * x * x + 0.05 * x * y];
    });
  });
}

/** The positions of the patches that are not the very same objects as before. */
export const movedPatches = (before, after) =>
  after.patches.flatMap((patch, at) => (patch === before.patches[at] ? [] : [at]));

/** The error with which a step is refused. */
export function refusal(document, step) {
  try {
    runStep(document, step);
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
  throw new Error(`${step.command} was not refused.`);
}

export const joinAll = (continuity, more = {}) => ({ command: 'joinAll', continuity, ...more });

export const movePoint = (patch, point, by = [0.05, -0.03, 0.2]) => ({
  command: 'movePoint',
  patch,
  point,
  by,
});

/** The least sine of the angle between Su and Sv, and the least of their lengths, over all patches and corners. */
export function regularityOf({ patches }) {
  const least = { sine: 1, speed: Infinity };
  for (const patch of patches) {
    for (const [u, v] of [0, 0.3, 0.7, 1].flatMap((p) => [0, 0.3, 0.7, 1].map((q) => [p, q]))) {
      if (patch.kind === 'triangle' && u + v > 1) continue;
      const [[, sv], [su]] = patchDerivatives(netOf(patch), u, v, 1);
      least.sine = Math.min(least.sine, length(cross(normalize(su), normalize(sv))));
      least.speed = Math.min(least.speed, length(su), length(sv));
    }
  }
  return least;
}
