// Bodies whose trims are exact, made without any of the code that reads or assembles them.
import { ellipse } from '../../core/construct/curves/conics.ts';
import { curveOf, mappedChain } from '../../core/construct/curves/chain.ts';
import { extrusion } from '../../core/construct/surfaces/extrude.ts';
import { tensorOf } from '../../core/construct/surfaces/nets.ts';
import { addScaled, dot, subtract } from '../../core/math/vec3.ts';
import { addBodies } from '../../core/model/add-bodies.ts';
import { EMPTY_DOCUMENT } from '../../core/model/document.ts';
import { evenPath } from '../../core/topology/evaluate.ts';

const segment = (from, to, range = [0, 1]) => ({ breaks: range, nets: [curveOf([from, to])] });

/** A block from the origin to `size`, with a hole along Z through its middle. Face 1 is its top, and face 6 the bore. */
export function drilledBlock([width, depth, height] = [40, 30, 10], radius = 6) {
  const vertices = Array.from({ length: 8 }, (_, k) => [
    width * (k & 1),
    depth * ((k >> 1) & 1),
    height * (k >> 2),
  ]);
  const edges = [];
  const addEdge = (start, end, path = segment(vertices[start], vertices[end])) =>
    edges.push({ start, end, path, tolerance: 1e-12 }) - 1;
  const use = (from, to) => {
    const known = edges.findIndex(({ start, end }) => start === to && end === from);
    return known >= 0 ? { edge: known, reversed: true } : { edge: addEdge(from, to), reversed: false };
  };
  const circles = [0, height].map((z) => ellipse([width / 2, depth / 2, z], [radius, 0, 0], [0, radius, 0]));
  vertices.push(...[0, height].map((z) => [width / 2 + radius, depth / 2, z]));
  const rims = circles.map((circle, at) => addEdge(8 + at, 8 + at, evenPath(circle)));
  const seam = addEdge(8, 9);

  // Each side is listed counter-clockwise as seen from outside. Its plane is a little larger than it.
  const sides = [
    [0, 2, 3, 1],
    [4, 5, 7, 6],
    [0, 1, 5, 4],
    [1, 3, 7, 5],
    [3, 2, 6, 7],
    [2, 0, 4, 6],
  ];
  const planes = sides.map((corners, side) => {
    const origin = vertices[corners[0]];
    const [a, b] = [1, 3].map((k) => subtract(vertices[corners[k]], origin));
    const reach = [-0.25, 1.5];
    const net = tensorOf([1, 1], (i, j) => addScaled(addScaled(origin, a, reach[i]), b, reach[j]));
    const inDomain = (point) => [
      dot(subtract(point, origin), a) / dot(a, a),
      dot(subtract(point, origin), b) / dot(b, b),
      0,
    ];
    const trim = (used) => ({
      ...used,
      path: { ...edges[used.edge].path, nets: mappedChain(edges[used.edge].path.nets, inDomain) },
    });
    const outer = corners.map((corner, k) => trim(use(corner, corners[(k + 1) % 4])));
    return {
      surface: { u: reach, v: reach, nets: [[net]] },
      loops: [outer, ...(side < 2 ? [[trim({ edge: rims[side], reversed: side === 1 })]] : [])],
    };
  });

  // v runs down the bore, so that it faces the axis.
  const bore = {
    surface: {
      u: [0, 1, 2, 3, 4],
      v: [0, 1],
      nets: extrusion(circles[1], [0, 0, -height]).map((net) => [net]),
    },
    loops: [
      [
        { edge: rims[1], reversed: false, path: segment([0, 0, 0], [4, 0, 0], [0, 4]) },
        { edge: seam, reversed: true, path: segment([4, 1, 0], [4, 0, 0]) },
        { edge: rims[0], reversed: true, path: segment([0, 1, 0], [4, 1, 0], [0, 4]) },
        { edge: seam, reversed: false, path: segment([0, 1, 0], [0, 0, 0]) },
      ],
    ],
  };
  return { vertices, edges, faces: [...planes, bore], shells: [[0, 1, 2, 3, 4, 5, 6]] };
}

export const withBodies = (...bodies) =>
  addBodies(
    EMPTY_DOCUMENT,
    bodies.map((body, at) => ({ body, name: at === 0 ? 'Block' : `Block ${at + 1}` })),
  ).document;
