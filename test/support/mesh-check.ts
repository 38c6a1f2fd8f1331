// Measures a mesh against its patches with code that shares nothing with the mesher.
import { distanceToPatch } from './patch-distance.ts';

/** De Casteljau's algorithm on homogeneous points. */
export function surfacePoint(net, u, v) {
  const count = net.points.length / 3;
  if (work.length < 4 * count) work = new Float64Array(4 * count);
  for (let k = 0; k < count; k++) {
    const w = net.weights?.[k] ?? 1;
    for (let c = 0; c < 3; c++) work[4 * k + c] = w * (net.points[3 * k + c] - net.points[c]);
    work[4 * k + 3] = w;
  }
  if (net.kind === 'tensor') {
    const [m, n] = net.degree;
    const row = 4 * (n + 1);
    for (let left = m; left > 0; left--) {
      for (let at = 0; at < left * row; at++) work[at] = (1 - u) * work[at] + u * work[at + row];
    }
    for (let left = n; left > 0; left--) {
      for (let at = 0; at < 4 * left; at++) work[at] = (1 - v) * work[at] + v * work[at + 4];
    }
  } else {
    for (let left = net.degree; left > 0; left--) {
      for (let i = 0, first = 0; i < left; first += 4 * (net.degree + 1 - i), i++) {
        const below = 4 * (net.degree + 1 - i);
        for (let at = first; at < first + 4 * (left - i); at++) {
          work[at] = Math.max(0, 1 - u - v) * work[at] + u * work[at + below] + v * work[at + 4];
        }
      }
    }
  }
  return [0, 1, 2].map((c) => work[c] / work[3] + net.points[c]);
}
let work = new Float64Array(0);

const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const norm = (a) => Math.sqrt(dot(a, a));

/** Each triangle as three [x, y, z]. */
export function trianglesOf({ points, pointOf, triangles }) {
  const at = (corner) =>
    Array.from(points.subarray(3 * pointOf[triangles[corner]], 3 * pointOf[triangles[corner]] + 3));
  return Array.from({ length: triangles.length / 3 }, (_, t) => [at(3 * t), at(3 * t + 1), at(3 * t + 2)]);
}

export const normalOf = ([a, b, c]) => cross(minus(b, a), minus(c, a));

export function volumeOf(triangles) {
  const origin = triangles[0][0];
  return triangles.reduce((sum, each) => sum + dot(normalOf(each), minus(each[0], origin)) / 6, 0);
}

/** From a list of corners, three to a triangle. */
export function topologyOf(corners) {
  const uses = new Map();
  for (let at = 0; at < corners.length; at++) {
    const [a, b] = [corners[at], corners[at % 3 === 2 ? at - 2 : at + 1]];
    const key = Math.min(a, b) * 2 ** 26 + Math.max(a, b);
    if (!uses.has(key)) uses.set(key, []);
    uses.get(key).push(a < b);
  }
  const count = (holds) => [...uses.values()].filter(holds).length;
  return {
    open: count((list) => list.length === 1),
    nonManifold: count((list) => list.length > 2),
    misoriented: count((list) => list.length === 2 && list[0] === list[1]),
  };
}

export const topologyOfMesh = (mesh) => topologyOf(mesh.triangles.map((vertex) => mesh.pointOf[vertex]));

export const WATERTIGHT = { open: 0, nonManifold: 0, misoriented: 0 };

function distanceToTriangle(point, triangle) {
  const normal = normalOf(triangle);
  let [inside, best] = [norm(normal) > 0, Infinity];
  for (let k = 0; k < 3; k++) {
    const [edge, to] = [minus(triangle[(k + 1) % 3], triangle[k]), minus(point, triangle[k])];
    inside &&= dot(cross(edge, to), normal) >= 0;
    const t = Math.min(1, Math.max(0, dot(to, edge) / dot(edge, edge) || 0));
    best = Math.min(best, norm([to[0] - t * edge[0], to[1] - t * edge[1], to[2] - t * edge[2]]));
  }
  return inside ? Math.abs(dot(minus(point, triangle[0]), normal)) / norm(normal) : best;
}

function treeOf(triangles) {
  const [min, max] = [Array(3).fill(Infinity), Array(3).fill(-Infinity)];
  for (const triangle of triangles) {
    for (const corner of triangle) {
      for (let c = 0; c < 3; c++) {
        min[c] = Math.min(min[c], corner[c]);
        max[c] = Math.max(max[c], corner[c]);
      }
    }
  }
  if (triangles.length <= 6) return { min, max, triangles, halves: [] };
  const sides = minus(max, min);
  const c = sides.indexOf(Math.max(...sides));
  const sorted = triangles.toSorted((a, b) => a[0][c] + a[1][c] + a[2][c] - b[0][c] - b[1][c] - b[2][c]);
  const half = sorted.length >> 1;
  return { min, max, triangles: [], halves: [treeOf(sorted.slice(0, half)), treeOf(sorted.slice(half))] };
}

/** The largest distance from any of the points to the nearest of the triangles. */
export function farthestFrom(triangles, points) {
  const root = treeOf(triangles);
  let worst = 0;
  for (const point of points) {
    const toBox = ({ min, max }) =>
      norm(point.map((value, c) => Math.max(0, min[c] - value, value - max[c])));
    let best = Infinity;
    const search = (node) => {
      for (const triangle of node.triangles) best = Math.min(best, distanceToTriangle(point, triangle));
      const halves = node.halves.map((half) => [toBox(half), half]).sort((a, b) => a[0] - b[0]);
      for (const [gap, half] of halves) if (gap < best && best > worst) search(half);
    };
    search(root);
    worst = Math.max(worst, best);
  }
  return worst;
}

const clamp = (t) => Math.min(1, Math.max(0, t));
const onSquare = (net, s, t) => surfacePoint(net, s, net.kind === 'triangle' ? (1 - s) * t : t);

/** A grid, and with uneven weights a second one that crowds towards the edges. */
function placesOn(net, steps) {
  const even = Array.from({ length: steps + 1 }, (_, k) => k / steps);
  const spread = net.weights ? Math.log(Math.max(...net.weights) / Math.min(...net.weights)) : 0;
  const grids = spread > 2 ? [even, even.map((t) => 1 / (1 + Math.exp((spread + 3) * (1 - 2 * t))))] : [even];
  return grids.flatMap((grid) => grid.flatMap((s) => grid.map((t) => [s, t])));
}

export const surfaceSamples = (nets, steps) =>
  nets.flatMap((net) => placesOn(net, steps).map((place) => onSquare(net, ...place)));

/** An upper bound on the distance to a patch, by damped Gauss–Newton steps until it is below `enough`. */
function descend(net, point, [s, t], enough) {
  let here = onSquare(net, s, t);
  let gap = norm(minus(point, here));
  for (let step = 0, damping = 1e-9; step < 60 && gap > enough && damping < 1e6; step++) {
    const [hs, ht] = [s, t].map((x) => (x < 0.5 ? 1 : -1) * Math.max(1e-10, 1e-5 * Math.min(x, 1 - x)));
    const [ds, dt, r] = [
      minus(onSquare(net, s + hs, t), here),
      minus(onSquare(net, s, t + ht), here),
      minus(point, here),
    ];
    const [e, f, g] = [dot(ds, ds) * (1 + damping), dot(ds, dt), dot(dt, dt) * (1 + damping)];
    const [p, q] = [dot(r, ds), dot(r, dt)];
    const tries = [
      [(g * p - f * q) / (e * g - f * f), (e * q - f * p) / (e * g - f * f)],
      [p / e, 0],
      [0, q / g],
    ];
    const before = gap;
    const [s0, t0] = [s, t];
    for (const [a, b] of tries) {
      const place = [clamp(s0 + (a * hs || 0)), clamp(t0 + (b * ht || 0))];
      const there = onSquare(net, ...place);
      if (norm(minus(point, there)) < gap) [[s, t], here, gap] = [place, there, norm(minus(point, there))];
      if (gap <= enough) break;
    }
    damping *= gap < before * (1 - 1e-4) ? 0.1 : 100;
  }
  return gap;
}

export const SHARES = [
  [1 / 3, 1 / 3],
  [0.5, 0],
  [0, 0.5],
  [0.5, 0.5],
  [0.25, 0.25],
  [0.5, 0.25],
  [0.25, 0.5],
  [0.2, 0],
  [0, 0.8],
  [0.8, 0.2],
];

/** The largest distance from points of at most about `most` triangles to their patch, or `floor`. */
export function meshToSurface(nets, mesh, floor, most = 400) {
  const triangles = trianglesOf(mesh);
  const stride = Math.ceil(triangles.length / most);
  let worst = floor;
  for (const { source, firstTriangle, triangleCount } of mesh.parts) {
    const net = nets[source];
    let cloud;
    const nearestPlaces = (point) => {
      cloud ??= placesOn(net, 24 * Math.ceil(4 / nets.length)).map((place) => [
        place,
        onSquare(net, ...place),
      ]);
      const gaps = cloud.map(([place, there]) => [norm(minus(point, there)), place]);
      return gaps
        .sort((a, b) => a[0] - b[0])
        .slice(0, 12)
        .map(([, place]) => place);
    };
    for (let t = firstTriangle; t < firstTriangle + triangleCount; t += stride) {
      const places = Array.from(mesh.triangles.subarray(3 * t, 3 * t + 3), (vertex) => {
        const [u, v] = mesh.uvs.subarray(2 * vertex, 2 * vertex + 2);
        return [u, net.kind === 'triangle' ? clamp(v / (1 - u) || 0) : v];
      });
      for (const [b, c] of SHARES) {
        const mix = ([p, q, r]) => p.map((value, k) => value + b * (q[k] - value) + c * (r[k] - value));
        const point = mix(triangles[t]);
        let best = Infinity;
        const tryFrom = (start) => {
          if (best > worst) best = Math.min(best, descend(net, point, start, worst));
        };
        [mix(places), ...places].forEach(tryFrom);
        // A folded patch has many places that are nearest among their neighbours.
        if (best > worst) nearestPlaces(point).forEach(tryFrom);
        if (best > worst && net.kind === 'tensor') best = Math.min(best, distanceToPatch(net, point, worst));
        worst = Math.max(worst, best);
      }
    }
  }
  return worst;
}

export function diagonalOfNets(nets) {
  const samples = surfaceSamples(nets, 4);
  const span = (c) =>
    samples.reduce((most, p) => Math.max(most, p[c]), -Infinity) -
    samples.reduce((least, p) => Math.min(least, p[c]), Infinity);
  return Math.hypot(span(0), span(1), span(2));
}

/** Triangles with no area to speak of, and triangles that face away from the normals at all their corners. */
export function faultsOf(mesh, diagonal) {
  const faults = { degenerate: 0, backward: 0, badNormals: 0 };
  const normalAt = (vertex) => mesh.normals.subarray(3 * vertex, 3 * vertex + 3);
  trianglesOf(mesh).forEach((triangle, t) => {
    const normal = normalOf(triangle);
    if (norm(normal) / 2 <= 1e-16 * diagonal ** 2) faults.degenerate++;
    else if (mesh.triangles.subarray(3 * t, 3 * t + 3).every((vertex) => dot(normal, normalAt(vertex)) <= 0))
      faults.backward++;
  });
  for (let vertex = 0; vertex < mesh.pointOf.length; vertex++) {
    if (!(Math.abs(norm(normalAt(vertex)) - 1) < 1e-6)) faults.badNormals++;
  }
  return faults;
}
