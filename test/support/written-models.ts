// Models for the writers' tests, with their measures in closed form.
import { splitTensor } from '../../core/bezier/split.ts';
import { reorder, swapping } from '../../core/bezier/reorient.ts';
import { flipped, tensorOf } from '../../core/construct/surfaces/nets.ts';
import { mappedNet } from '../../core/construct/surfaces/piecewise.ts';
import { placedBody } from '../../core/topology/assemble/place.ts';
import { turnedOver } from '../../core/topology/assemble/sides.ts';
import { drilledBlock, withBodies } from './bodies.ts';
import { after, made } from './modelling.ts';
import { documentOf, revolved, sphereNets, torusNets } from './models.ts';
import { hole, linesThrough, meridian, PLANE, polygon, ring, sheet, turnedBody } from './trimmed-bodies.ts';

const { PI, SQRT1_2 } = Math;

/** A rotation that leaves no axis in place, and a move. */
export const ASLANT = [
  [2 / 3, -1 / 3, 2 / 3, 70],
  [2 / 3, 2 / 3, -1 / 3, -20],
  [-1 / 3, 2 / 3, 2 / 3, 30],
];
export const aslant = (nets) => nets.map((net) => mappedNet(net, ASLANT));
export const turnedNets = (...pieces) => pieces.flatMap(revolved);
const lathe = (...points) => turnedNets(...linesThrough(...points));
/** The same patches, each with its parameters in another of the eight orders. */
export const shuffled = (nets) =>
  nets.map((net, at) =>
    [1, 2, 4].reduce(
      (each, bit) => ((at * 3) & bit ? (bit === 2 ? reorder(each, swapping(each)) : flipped(each)) : each),
      net,
    ),
  );
export const cubeNets = (low, high) =>
  [0, 1, 2].flatMap((axis) =>
    [0, 1].map((side) =>
      tensorOf([1, 1], (i, j) => [i, j].toSpliced(axis, 0, side).map((k) => (k ? high : low))),
    ),
  );

const BLOCK = { area: 3800 - 72 * PI + 120 * PI, volume: 12000 - 360 * PI };

function hollowBlock() {
  const [block, ball] = [
    drilledBlock(),
    placedBody(turnedBody(meridian(3)), [
      [1, 0, 0, 6],
      [0, 1, 0, 6],
      [0, 0, 1, 5],
    ]),
  ];
  const [vertex, edge] = [block.vertices.length, block.edges.length];
  const { surface, loops } = turnedOver(ball.faces[0]);
  return {
    vertices: [...block.vertices, ...ball.vertices],
    edges: [
      ...block.edges,
      ...ball.edges.map((each) => ({ ...each, start: each.start + vertex, end: each.end + vertex })),
    ],
    faces: [
      ...block.faces,
      {
        surface,
        loops: [
          loops[0].map((trim) => (trim.edge === undefined ? trim : { ...trim, edge: trim.edge + edge })),
        ],
      },
    ],
    shells: [...block.shells, [7]],
  };
}
const HOLLOW = { area: BLOCK.area + 36 * PI, volume: BLOCK.volume - 36 * PI };

const mirrored = (document) =>
  after(document, {
    command: 'transform',
    patch: document.patches.map(({ id }) => ({ id })),
    matrix: [
      [-1, 0, 0, 0],
      [0, 1, 0, 0],
      [0, 0, 1, 0],
    ],
  });

/** `surfaces` counts the faces of each kind, once they are merged and recognised. */
export const BODY_MODELS = {
  'a drilled block': {
    document: () => withBodies(placedBody(drilledBlock(), ASLANT)),
    ...BLOCK,
    surfaces: { plane: 6, cylinder: 1 },
  },
  'a block with a cavity': {
    document: () => withBodies(hollowBlock()),
    ...HOLLOW,
    surfaces: { plane: 6, cylinder: 1, sphere: 1 },
  },
  'its mirror image': {
    document: () => mirrored(withBodies(hollowBlock())),
    ...HOLLOW,
    surfaces: { plane: 6, cylinder: 1, sphere: 1 },
  },
  'a ring of one face': {
    document: () => withBodies(turnedBody(ring(5, 2))),
    area: 40 * PI ** 2,
    volume: 40 * PI ** 2,
    surfaces: { torus: 1 },
  },
  'a sheet with a hole': {
    document: () =>
      withBodies(sheet(PLANE, [polygon([0, 0], [9, 0], [9, 4], [4, 4], [0, 8]), hole([2, 2], 1)])),
    area: 44 - PI,
    surfaces: { plane: 1 },
  },
};

const ball = sphereNets(2);
export const PATCH_MODELS = {
  'a capped cylinder': {
    document: () => made({ command: 'addCylinder', radius: 5, height: 8 }),
    area: 130 * PI,
    volume: 200 * PI,
    surfaces: { plane: 2, cylinder: 1 },
  },
  'a cone': {
    document: () => documentOf(aslant(lathe([0, 0], [3, 0], [0, 4]))),
    area: 24 * PI,
    volume: 12 * PI,
    surfaces: { plane: 1, cone: 1 },
  },
  'a washer': {
    document: () => documentOf(shuffled(aslant(lathe([2, 0], [5, 0], [5, 1], [2, 1], [2, 0])))),
    area: 56 * PI,
    volume: 21 * PI,
    surfaces: { plane: 2, cylinder: 2 },
  },
  'a sphere': {
    document: () => documentOf(shuffled(aslant(ball))),
    area: 16 * PI,
    volume: (32 * PI) / 3,
    surfaces: { sphere: 1 },
  },
  'a torus': {
    document: () => documentOf(shuffled(aslant(torusNets(3, 1)))),
    area: 12 * PI ** 2,
    volume: 6 * PI ** 2,
    surfaces: { torus: 1 },
  },
  'a capsule': {
    document: () =>
      documentOf(
        aslant(
          turnedNets(
            [
              [0, -1],
              [1, -1, SQRT1_2],
              [1, 0],
            ],
            [
              [1, 0],
              [1, 3],
            ],
            [
              [1, 3],
              [1, 4, SQRT1_2],
              [0, 4],
            ],
          ),
        ),
      ),
    area: 10 * PI,
    volume: (13 * PI) / 3,
    surfaces: { sphere: 2, cylinder: 1 },
  },
  'an ellipsoid': {
    document: () =>
      documentOf(
        ball.map((net) =>
          mappedNet(net, [
            [1, 0, 0, 0],
            [0, 1, 0, 0],
            [0, 0, 2, 0],
          ]),
        ),
      ),
    area: 8 * PI * (1 + (4 * PI) / (3 * Math.sqrt(3))),
    volume: (64 * PI) / 3,
    surfaces: { spline: 1 },
  },
  'a box with T-junctions round a hollow ball': {
    document: () =>
      documentOf([
        ...ball,
        ...cubeNets(-3, 3).flatMap((net, at) => splitTensor(net, at % 2 ? 'u' : 'v', 0.2 + at / 10)),
      ]),
    area: 216 + 16 * PI,
    volume: 216 - (32 * PI) / 3,
    surfaces: { plane: 6, sphere: 1 },
  },
};
