import type { Vec3 } from '../../math/vec3.ts';
import type { Crossing } from '../crossings/places.ts';

/** Where a wall is thinner than it should be. */
export interface ThinPlace {
  readonly source: number;
  readonly point: Vec3;
  readonly thickness: number;
}

/** What trimming could not put right. */
export interface WallFaults {
  readonly wallCrossings: readonly Crossing[];
  /** The thinnest place of each shell that has one. */
  readonly thinPlaces: readonly ThinPlace[];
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
    thinPlaces: walls.flatMap(({ thinPlaces }) =>
      thinPlaces.map((place) => ({ ...place, source: numberOf(place.source) })),
    ),
  };
}
