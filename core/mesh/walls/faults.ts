import type { Vec3 } from '../../math/vec3.ts';
import type { Crossing } from '../crossings/places.ts';

/** Where a wall is not as thick as it should be. */
export interface UnevenPlace {
  readonly source: number;
  readonly point: Vec3;
  readonly thickness: number;
}

/** What trimming could not put right. */
export interface WallFaults {
  readonly wallCrossings: readonly Crossing[];
  /** For each shell that has any: the thinnest, or else one that is too thick. */
  readonly unevenPlaces: readonly UnevenPlace[];
}

/** The faults of several meshes together, with their sources renumbered. */
export function faultsOfWalls(
  walls: readonly WallFaults[],
  numberOf: (source: number) => number,
): WallFaults {
  return {
    wallCrossings: walls.flatMap(({ wallCrossings }) =>
      wallCrossings.map((place) => ({ ...place, sources: place.sources.map(numberOf) })),
    ),
    unevenPlaces: walls.flatMap(({ unevenPlaces }) =>
      unevenPlaces.map((place) => ({ ...place, source: numberOf(place.source) })),
    ),
  };
}
