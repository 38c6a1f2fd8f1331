// Makes bodies of whole patches. Those that touch share their edges, also at T-junctions; a closed shell is a solid
// that faces outward, or the cavity of one that it lies in.
import { asTensor } from '../../bezier/as-tensor.ts';
import type { PatchNet } from '../../bezier/net.ts';
import { bodyOfShells } from '../assemble/assemble.ts';
import { shellsByBody } from '../assemble/shells.ts';
import type { DraftFace } from '../assemble/sides.ts';
import type { Body } from '../body.ts';
import { fitOn, recogniseSurface, type RecognisedSurface } from '../recognise/surfaces.ts';
import { withEdgesJoined } from './chains.ts';
import { flatFace } from './flats.ts';
import { faceOfGrid, gridsOf, type Grid } from './grids.ts';
import { tilesOf, type Tile } from './tiles.ts';
import { MERGING_TOLERANCES } from './tolerances.ts';

export interface PatchBody {
  readonly body: Body;
  /** For each face, the positions of the patches that it stands for, rising. */
  readonly sources: readonly (readonly number[])[];
}

export interface MergeOptions {
  /** Makes one face of a smooth grid, and of patches in one plane. Otherwise each patch is a face. */
  readonly merges?: boolean;
  /** Patches that differ in this are never merged. */
  keyOf?(patch: number): unknown;
}

interface Merged {
  readonly face: Omit<DraftFace, 'source'>;
  readonly tiles: readonly Tile[];
}

/** Neighbours on one plane, cylinder, cone, sphere or torus, or so near it that they are worth trying together. */
interface Region {
  readonly surface: RecognisedSurface;
  readonly tiles: Tile[];
}

function regionsOf(tiles: readonly Tile[], keyOf: (tile: Tile) => unknown): Map<Tile, Region> {
  const regions = new Map<Tile, Region>();
  for (const seed of tiles) {
    const surface = regions.has(seed) ? undefined : recogniseSurface([seed.net]);
    if (!surface) continue;
    const region = { surface, tiles: [seed] };
    regions.set(seed, region);
    for (const { sides } of region.tiles) {
      for (const tile of sides.flat().flatMap(({ mate }) => mate?.tile ?? [])) {
        if (
          regions.has(tile) ||
          keyOf(tile) !== keyOf(seed) ||
          fitOn(surface, [tile.net], MERGING_TOLERANCES.extension)?.reversed !== surface.reversed
        )
          continue;
        regions.set(tile, region);
        region.tiles.push(tile);
      }
    }
  }
  return regions;
}

/** The grids that are one face each: smooth, and on one plane, cylinder or the like, or on none. Only `seeds` are tried for those. */
export function smoothGrids(tiles: readonly Tile[], seeds: readonly Tile[], tolerance: number): Grid[] {
  const regions = regionsOf(seeds, () => undefined);
  return gridsOf(tiles, (tile) => regions.get(tile), tolerance);
}

function mergedFaces(tiles: readonly Tile[], tolerance: number, keyOf: (tile: Tile) => unknown): Merged[] {
  const regions = regionsOf(tiles, keyOf);
  const flats = [...new Set(regions.values())].flatMap(({ surface, tiles: own }) => {
    const plane =
      surface.kind === 'plane' && own.length > 1 ? recogniseSurface(own.map(({ net }) => net)) : undefined;
    const face = plane?.kind === 'plane' && flatFace(own, plane);
    return face ? { face, tiles: own } : [];
  });
  const taken = new Set(flats.flatMap((flat) => flat.tiles));
  const grids = gridsOf(
    tiles.filter((tile) => !taken.has(tile)),
    (tile) => regions.get(tile) ?? keyOf(tile),
    tolerance,
  );
  return [
    ...flats,
    ...grids.map((grid) => ({ face: faceOfGrid(grid), tiles: grid.flat().map(({ tile }) => tile) })),
  ].sort((a, b) => a.tiles[0].patch - b.tiles[0].patch);
}

/** Edges within `tolerance` are one. A patch without area is in no body. */
export function bodiesFromPatches(
  nets: readonly PatchNet[],
  tolerance: number,
  { merges, keyOf }: MergeOptions = {},
): PatchBody[] {
  const tiles = tilesOf(nets.map(asTensor), tolerance);
  const merged = merges
    ? mergedFaces(tiles, tolerance, ({ patch }) => keyOf?.(patch))
    : tiles.map((tile) => ({ face: faceOfGrid([[{ tile, turns: 0 }]]), tiles: [tile] }));
  const drafts = merged.map(({ face }, source) => ({ ...face, source }));
  return shellsByBody(merges ? withEdgesJoined(drafts) : drafts)
    .map(bodyOfShells)
    .map(({ body, sources }) => ({
      body,
      sources: sources.map((source) => merged[source].tiles.map(({ patch }) => patch).sort((a, b) => a - b)),
    }));
}
