// Quad meshing. Each patch gets an even grid. Rows of quads continue across seams, so all the patches along a row
// share its count. The counts start at their minimum, and grow round by round until every cell meets the limits.
import type { Link } from '../../adjacency/edge-graph.ts';
import { DuplicateEdges } from '../boundary/duplicate-edges.ts';
import type { PatchAdjacency } from '../boundary/patch-adjacency.ts';
import { BoundaryPoints } from '../boundary/boundary-points.ts';
import { evenBreaks } from '../boundary/spacing.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import type { PatchMesh } from '../mesh.ts';
import { patchMeshOf } from '../patch-mesh.ts';
import type { Plan, Tessellation } from '../plan.ts';
import { ErrorEstimator } from '../surface/error-estimator.ts';
import { Sizing } from '../surface/sizing.ts';
import { sideOf } from '../surface/surface.ts';
import { Vertices } from '../surface/vertices.ts';
import { fillGrid } from './patch-grid.ts';

const ROUNDS = 24;

/** No count grows faster than this in one round, since a coarse grid says little about a fine one. */
const MOST_GROWTH = 8;

export function meshAsGrids(adjacency: PatchAdjacency, { limits, onPatch }: Plan): Tessellation {
  // Entry 2·patch is the count along u, and the next the count along v.
  const rows = new DisjointSets(2 * adjacency.surfaces.length);
  const countsAt = (link: Link): { slot: number; span: number }[] =>
    adjacency.piecesOn(link).map(({ owner, from, to }) => ({
      slot: 2 * owner.patch + (sideOf(owner)[0] === 'u' ? 1 : 0),
      span: to - from,
    }));
  for (const link of adjacency.links) {
    const whole = countsAt(link).filter(({ span }) => span === 1);
    for (const { slot } of whole) rows.join(whole[0].slot, slot);
  }
  const counts = new Float64Array(2 * adjacency.surfaces.length).fill(1);
  for (const link of adjacency.links) {
    for (const { slot } of countsAt(link)) {
      counts[rows.find(slot)] = Math.max(counts[rows.find(slot)], adjacency.fewestSegments(link));
    }
  }

  const vertices = new Vertices(new Sizing(limits));
  const estimator = new ErrorEstimator(vertices, limits);
  for (let round = 1; ; round++) {
    const wanted = counts.slice();
    const boundary = new BoundaryPoints(adjacency, (link, curve) => {
      const needs = countsAt(link).map(({ slot, span }) => Math.round(span * counts[rows.find(slot)]));
      const breaks = evenBreaks(Math.max(adjacency.fewestSegments(link), ...needs));
      const sag = breaks.reduce(
        (most, to, at) => Math.max(most, at > 0 ? curve.sag(breaks[at - 1], to) : 0),
        0,
      );
      for (const { slot } of sag > limits.tolerance ? countsAt(link) : []) {
        raise(wanted, counts, rows.find(slot), Math.sqrt(sag / limits.tolerance));
      }
      return breaks;
    });
    const duplicates = new DuplicateEdges(adjacency, boundary);
    const patches = new Map<number, PatchMesh>();
    for (const patch of adjacency.meshed) {
      const surface = adjacency.surfaces[patch];
      const [alongU, alongV] = [rows.find(2 * patch), rows.find(2 * patch + 1)];
      onPatch(patch, 2 * counts[alongU] * counts[alongV]);
      const grid = fillGrid(surface, boundary, vertices, estimator, counts[alongU], counts[alongV]);
      const duplicateFactor = duplicates.find(patch, vertices, grid.corners, grid.count).length > 0 ? 2 : 1;
      raise(wanted, counts, alongU, Math.max(duplicateFactor, grid.growth[0]));
      raise(wanted, counts, alongV, Math.max(duplicateFactor, grid.growth[1]));
      patches.set(patch, patchMeshOf(surface, vertices, grid));
    }
    if (round === ROUNDS || wanted.every((count, slot) => count === counts[slot]))
      return { boundary, patches };
    counts.set(wanted);
  }
}

function raise(wanted: Float64Array, counts: Float64Array, slot: number, factor: number): void {
  if (factor > 1)
    wanted[slot] = Math.max(wanted[slot], Math.ceil(counts[slot] * Math.min(MOST_GROWTH, factor)));
}
