// Bodies for the mesher's tests, made without any of the code that reads or assembles them.
import { curveOf, reversedChain } from '../../core/construct/curves/chain.ts';
import { ellipse } from '../../core/construct/curves/conics.ts';
import { tensorOf } from '../../core/construct/surfaces/nets.ts';
import { isocurve } from '../../core/bezier/isocurve.ts';
import { evenPath, pathPoint, surfacePoint } from '../../core/topology/evaluate.ts';
import { drilledBlock } from './bodies.ts';
import { revolved } from './models.ts';

const W = Math.SQRT1_2;
const steps = (count) => Array.from({ length: count + 1 }, (_, at) => at);
const segment = (from, to, length) => ({ breaks: [0, length], nets: [curveOf([from, to])] });

export const gridOf = (nets) => ({ u: steps(nets.length), v: steps(nets[0].length), nets });

/** Pieces of [radius, z, weight], turned about Z. */
export function turnedSurface(pieces) {
  const bands = pieces.map(revolved);
  return gridOf([0, 1, 2, 3].map((quarter) => bands.map((band) => band[quarter])));
}

export const linesThrough = (...points) => points.slice(1).map((point, at) => [points[at], point]);

export const meridian = (r) => [
  [
    [0, -r],
    [r, -r, W],
    [r, 0],
  ],
  [
    [r, 0],
    [r, r, W],
    [0, r],
  ],
];

export const ring = (major, r) => [
  [
    [major + r, 0],
    [major + r, r, W],
    [major, r],
  ],
  [
    [major, r],
    [major - r, r, W],
    [major - r, 0],
  ],
  [
    [major - r, 0],
    [major - r, -r, W],
    [major, -r],
  ],
  [
    [major, -r],
    [major + r, -r, W],
    [major + r, 0],
  ],
];

/** A face for each list of profile pieces, with a seam, and with poles where the profile meets the axis. */
export function turnedBody(...profiles) {
  const [vertices, edges, rims] = [[], [], new Map()];
  const addEdge = (start, end, nets) =>
    edges.push({ start, end, path: evenPath(nets), tolerance: 1e-12 }) - 1;
  const rimAt = ([r, z]) => {
    if (!rims.has(`${r} ${z}`)) {
      const vertex = vertices.push([r, 0, z]) - 1;
      const edge = r === 0 ? undefined : addEdge(vertex, vertex, ellipse([0, 0, z], [r, 0, 0], [0, r, 0]));
      rims.set(`${r} ${z}`, { vertex, edge });
    }
    return rims.get(`${r} ${z}`);
  };
  const faces = profiles.map((pieces) => {
    const surface = turnedSurface(pieces);
    const [low, high, top] = [rimAt(pieces[0][0]), rimAt(pieces.at(-1).at(-1)), pieces.length];
    const seam = addEdge(
      low.vertex,
      high.vertex,
      surface.nets[0].map((net) => isocurve(net, 'u', 0)),
    );
    const loop = [
      { edge: low.edge, reversed: false, path: segment([0, 0, 0], [4, 0, 0], 4) },
      { edge: seam, reversed: false, path: segment([4, 0, 0], [4, top, 0], top) },
      { edge: high.edge, reversed: true, path: segment([0, top, 0], [4, top, 0], 4) },
      { edge: seam, reversed: true, path: segment([0, 0, 0], [0, top, 0], top) },
    ];
    return { surface, loops: [loop] };
  });
  return { vertices, edges, faces, shells: [[...faces.keys()]] };
}

export const polygon = (...corners) =>
  corners.map((corner, at) => [
    curveOf([
      [...corner, 0],
      [...corners[(at + 1) % corners.length], 0],
    ]),
  ]);

/** A loop of one edge and one vertex, which is at `angle`. */
export function circle([u, v], r, angle = 0) {
  const [c, s] = [r * Math.cos(angle), r * Math.sin(angle)];
  return [ellipse([u, v, 0], [c, s, 0], [-s, c, 0])];
}

export const hole = (...given) => circle(...given).map(reversedChain);

/** Cubics through four points each of a trim on its surface. */
function lifted(surface, path, perPiece) {
  const breaks = steps(perPiece * path.nets.length).map((at) => at / perPiece);
  const nets = breaks.slice(1).map((to, at) => {
    const [a, b, c, d] = [0, 1, 2, 3].map((k) =>
      surfacePoint(surface, ...pathPoint(path, to - (1 - k / 3) * (to - breaks[at]))),
    );
    const inner = (p, q, r, s) => p.map((_, k) => (-5 * p[k] + 18 * q[k] - 9 * r[k] + 2 * s[k]) / 6);
    return curveOf([a, inner(a, b, c, d), inner(d, c, b, a), d]);
  });
  return { breaks, nets };
}

/** The body with more loops in its first face. Each is a list of chains in the domain, and each chain an open edge. */
export function withLoops(body, loops, perPiece = 24) {
  const [vertices, edges, [face, ...others]] = [[...body.vertices], [...body.edges], body.faces];
  const known = new Map();
  const vertexAt = (place) => {
    const key = place.map((value) => value.toFixed(9)).join();
    if (!known.has(key)) known.set(key, vertices.push(surfacePoint(face.surface, ...place)) - 1);
    return known.get(key);
  };
  const added = loops.map((chains) =>
    chains.map((chain) => {
      const path = evenPath(chain);
      const [start, end] = [0, chain.length].map((t) => vertexAt(pathPoint(path, t)));
      const edge =
        edges.push({ start, end, path: lifted(face.surface, path, perPiece), tolerance: 1e-3 }) - 1;
      return { edge, path, reversed: false };
    }),
  );
  return { ...body, vertices, edges, faces: [{ ...face, loops: [...face.loops, ...added] }, ...others] };
}

export const sheet = (surface, loops, perPiece) =>
  withLoops({ vertices: [], edges: [], faces: [{ surface, loops: [] }], shells: [[0]] }, loops, perPiece);

/** z = 0, with (u, v) = (x, y). */
export const PLANE = {
  u: [-1e4, 1e4],
  v: [-1e4, 1e4],
  nets: [[tensorOf([1, 1], (i, j) => [2e4 * i - 1e4, 2e4 * j - 1e4, 0])]],
};

/** z = x·y / 4 + x² / 8 over a grid with uneven cells, with (u, v) = (x, y). */
export function saddle(breaks = [-4, -1.5, -1.4, 0, 1, 4]) {
  const spans = breaks.slice(1).map((to, at) => [breaks[at], to]);
  const nets = spans.map(([a, b]) =>
    spans.map((ys) =>
      tensorOf([2, 1], (i, j) => {
        const x = a + ((b - a) * i) / 2;
        return [x, ys[j], (x * ys[j]) / 4 + [a * a, a * b, b * b][i] / 8];
      }),
    ),
  );
  return { u: breaks, v: breaks, nets };
}

/** The body under an affine map. With another map for its edges and vertices, those come loose. */
export function mapped({ vertices, edges, faces, shells }, map, mapEdges = map) {
  const mappedNet = (net, by) => ({
    ...net,
    points: Float64Array.from(
      steps(net.points.length / 3 - 1).flatMap((at) => by([...net.points.subarray(3 * at, 3 * at + 3)])),
    ),
  });
  return {
    shells,
    vertices: vertices.map((vertex) => mapEdges(vertex)),
    edges: edges.map(({ path, tolerance, ...edge }) => ({
      ...edge,
      tolerance: map === mapEdges ? tolerance : 1,
      path: { ...path, nets: path.nets.map((net) => mappedNet(net, mapEdges)) },
    })),
    faces: faces.map(({ surface, loops }) => ({
      loops,
      surface: { ...surface, nets: surface.nets.map((row) => row.map((net) => mappedNet(net, map))) },
    })),
  };
}

/** Drilled blocks and turned knobs in a square, with five faces on average, and each a little different. */
export function partsBin(faces) {
  const width = Math.ceil(Math.sqrt(faces / 5));
  return steps(faces / 5 - 1).map((at) => {
    const r = 5 + (at % 7);
    const dome = [
      [r, 10],
      [r, 10 + r, W],
      [0, 10 + r],
    ];
    const part =
      at % 2
        ? turnedBody(linesThrough([0, 0], [r, 0]), linesThrough([r, 0], [r, 10]), [dome])
        : drilledBlock([40, 30, 10], r);
    return mapped(part, ([x, y, z]) => [x + 70 * (at % width), y + 70 * Math.floor(at / width), z]);
  });
}
