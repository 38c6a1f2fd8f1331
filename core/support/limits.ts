/** Input past one of these is refused before memory is allocated for it. */
export const LIMITS = {
  degree: 32,
  /** Patches and curves together. */
  shapes: 200_000,
  /** In all the Bézier pieces that the splines of one file are cut into. */
  controlPoints: 10_000_000,
  /** In a STEP file. */
  entities: 10_000_000,
  fileBytes: 500_000_000,
  gridPoints: 1_000_000,
  triangles: 20_000_000,
  variables: 500,
  images: 12,
  imageBytes: 20_000_000,
  /** Levels of brackets in a JSON file. */
  nesting: 64,
  nameLength: 1_000,
  /** Keeps products of several coordinates (areas, volumes, curvatures) finite. */
  coordinate: 1e15,
  /** Weights lie between 1 / this and this. */
  weight: 1e15,
} as const;

/** Whether all these coordinates are within the limit. */
export function isInRange(coordinates: ArrayLike<number>): boolean {
  const limit = LIMITS.coordinate;
  for (let at = 0; at < coordinates.length; at++) if (!(Math.abs(coordinates[at]) <= limit)) return false;
  return true;
}
