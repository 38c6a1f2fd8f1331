import { findSharedEdges } from '../../core/adjacency/shared-edges.ts';
import { patchDerivatives } from '../../core/bezier/derivatives.ts';
import { patchNormal } from '../../core/bezier/normal.ts';
import { dot } from '../../core/math/vec3.ts';
import { netOf } from '../../core/model/shapes.ts';
import { after, made } from './modelling.ts';
import { documentOf } from './models.ts';
import { seeded } from './random.ts';
import { joinAll, run, wavyGrid } from './seams.ts';

export const joinedGrid = (continuity = 'C2', size = 3) =>
  run(documentOf(wavyGrid(size, size)), joinAll(continuity));

/** A C2 network of 4 × 4 bicubics through bumpy heights. */
export function bumpy() {
  const random = seeded(4);
  const points = [0, 1, 2, 3, 4].map((x) =>
    [0, 1, 2, 3, 4].map((y) => [x, y, x % 4 && y % 4 ? random() : 0]),
  );
  const live = made({ command: 'interpolate', points });
  return after(live, { command: 'freeInterpolation', patch: 0 });
}

export const pointTarget = (patch, i, j) => ({ patch, point: [i, j] });

export const everyPatch = ({ patches }) => patches.map((_, at) => at);

export const ordersOf = ({ joins }) => [...new Set(joins.map(({ continuity }) => continuity))].sort();

export const partialsAt = (patch, u, v) => patchDerivatives(netOf(patch), u, v, 1);

export const openEdgesOf = ({ patches }) =>
  findSharedEdges(
    patches.map((patch) => netOf(patch)),
    1e-7,
  ).open;

export const facesOutward = ({ patches }) =>
  patches.every((patch) => dot(patchNormal(netOf(patch), 0.5, 0.5), partialsAt(patch, 0.5, 0.5)[0][0]) > 0);

export const facesUp = ({ patches }) => patches.every((patch) => patchNormal(netOf(patch), 0.5, 0.5)[2] > 0);
