import type { Link } from '../../adjacency/edge-graph.ts';
import { Clashes } from '../boundary/clashes.ts';
import type { Layout } from '../boundary/layout.ts';
import { Rim } from '../boundary/rim.ts';
import { evenStops } from '../boundary/spacing.ts';
import { DisjointSets } from '../disjoint-sets.ts';
import type { PatchMesh } from '../mesh.ts';
import { patchMeshOf } from '../patch-mesh.ts';
import type { Plan, Tessellation } from '../plan.ts';
import { Gauge } from '../surface/gauge.ts';
import { Sizing } from '../surface/sizing.ts';
import { sideOf } from '../surface/surface.ts';
import { Vertices } from '../surface/vertices.ts';
import { fillGrid } from './patch-grid.ts';

const ROUNDS = 24;

/** No count grows faster than this in one round, since a coarse grid says little about a fine one. */
const MOST_GROWTH = 8;

/**
 * An even grid on each patch, with the fewest divisions that keep the limits. Rows of quads run on across
 * seams, so all the patches that a row passes through share its count.
 */
export function meshAsGrids(layout: Layout, { limits, onPatch }: Plan): Tessellation {
  // Entry 2·patch is the count along u, and the next the count along v.
  const rows = new DisjointSets(2 * layout.surfaces.length);
  const countsAt = (link: Link): { slot: number; span: number }[] =>
    layout.piecesOn(link).map(({ owner, from, to }) => ({
      slot: 2 * owner.patch + (sideOf(owner)[0] === 'u' ? 1 : 0),
      span: to - from,
    }));
  for (const link of layout.links) {
    const whole = countsAt(link).filter(({ span }) => span === 1);
    for (const { slot } of whole) rows.join(whole[0].slot, slot);
  }
  const counts = new Float64Array(2 * layout.surfaces.length).fill(1);
  for (const link of layout.links) {
    for (const { slot } of countsAt(link)) {
      counts[rows.find(slot)] = Math.max(counts[rows.find(slot)], layout.fewestSegments(link));
    }
  }

  const vertices = new Vertices(new Sizing(limits));
  const gauge = new Gauge(vertices, limits);
  for (let round = 1; ; round++) {
    const wanted = counts.slice();
    const rim = new Rim(layout, (link, curve) => {
      const needs = countsAt(link).map(({ slot, span }) => Math.round(span * counts[rows.find(slot)]));
      const stops = evenStops(Math.max(layout.fewestSegments(link), ...needs));
      const sag = stops.reduce(
        (most, to, at) => Math.max(most, at > 0 ? curve.sag(stops[at - 1], to) : 0),
        0,
      );
      for (const { slot } of sag > limits.tolerance ? countsAt(link) : []) {
        raise(wanted, counts, rows.find(slot), Math.sqrt(sag / limits.tolerance));
      }
      return stops;
    });
    const clashes = new Clashes(layout, rim);
    const patches = new Map<number, PatchMesh>();
    for (const patch of layout.meshed) {
      const surface = layout.surfaces[patch];
      const [alongU, alongV] = [rows.find(2 * patch), rows.find(2 * patch + 1)];
      onPatch(patch, 2 * counts[alongU] * counts[alongV]);
      const grid = fillGrid(surface, rim, vertices, gauge, counts[alongU], counts[alongV]);
      const clash = clashes.find(patch, vertices, grid.corners, grid.count).length > 0 ? 2 : 1;
      raise(wanted, counts, alongU, Math.max(clash, grid.growth[0]));
      raise(wanted, counts, alongV, Math.max(clash, grid.growth[1]));
      patches.set(patch, patchMeshOf(surface, vertices, grid));
    }
    if (round === ROUNDS || wanted.every((count, slot) => count === counts[slot])) return { rim, patches };
    counts.set(wanted);
  }
}

function raise(wanted: Float64Array, counts: Float64Array, slot: number, factor: number): void {
  if (factor > 1)
    wanted[slot] = Math.max(wanted[slot], Math.ceil(counts[slot] * Math.min(MOST_GROWTH, factor)));
}
