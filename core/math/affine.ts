import { AXES, cross, dot, length, pointAt, setPointAt, subtract, type Vec3 } from './vec3.ts';

type Row = readonly [number, number, number, number];

/** Three rows [a, b, c, d], for X, Y and Z: the new coordinate is a·x + b·y + c·z + d. */
export type Affine = readonly [Row, Row, Row];

export const IDENTITY: Affine = [
  [1, 0, 0, 0],
  [0, 1, 0, 0],
  [0, 0, 1, 0],
];

export function mapPoint(matrix: Affine, [x, y, z]: Vec3): Vec3 {
  const along = ([a, b, c, d]: Row): number => a * x + b * y + c * z + d;
  return [along(matrix[0]), along(matrix[1]), along(matrix[2])];
}

/** Maps a flat list x, y, z, x, y, z, … */
export function mapCoordinates(matrix: Affine, coordinates: readonly number[]): number[] {
  const mapped = [...coordinates];
  for (let index = 0; 3 * index < mapped.length; index++) {
    setPointAt(mapped, index, mapPoint(matrix, pointAt(coordinates, index)));
  }
  return mapped;
}

/** Negative for a map that mirrors, and 0 for one that flattens. */
export function determinant(matrix: Affine): number {
  const [x, y, z] = matrix.map((row) => pointAt(row, 0));
  return dot(x, cross(y, z));
}

/** The map that applies `inner` and then `outer`. */
export function composed(outer: Affine, inner: Affine): Affine {
  if (outer === IDENTITY || inner === IDENTITY) return outer === IDENTITY ? inner : outer;
  const row = ([a, b, c, d]: Row): Row => {
    const entry = (column: number): number =>
      a * inner[0][column] + b * inner[1][column] + c * inner[2][column];
    return [entry(0), entry(1), entry(2), entry(3) + d];
  };
  return [row(outer[0]), row(outer[1]), row(outer[2])];
}

/** A map that keeps less than this of the volume that its rows could span counts as flattening. */
const FLATTEST = 1e-9;

/** Undefined for a map that flattens. */
export function inverseOf(matrix: Affine): Affine | undefined {
  const [x, y, z] = matrix.map((row) => pointAt(row, 0));
  const volume = determinant(matrix);
  if (!(Math.abs(volume) > FLATTEST * length(x) * length(y) * length(z))) return undefined;
  const columns = [cross(y, z), cross(z, x), cross(x, y)];
  const row = (axis: number): Row => {
    const [a, b, c] = columns.map((column) => column[axis] / volume);
    return [a, b, c, -(a * matrix[0][3] + b * matrix[1][3] + c * matrix[2][3])];
  };
  return [row(0), row(1), row(2)];
}

/** The map that takes X, Y and Z to these vectors, and the origin to this point. */
export function frameMatrix(origin: Vec3, [x, y, z]: readonly Vec3[] = AXES): Affine {
  const row = (axis: number): Row => [x[axis], y[axis], z[axis], origin[axis]];
  return [row(0), row(1), row(2)];
}

/** The map that does to X, Y and Z what `turn` does, and leaves `center` where it is. */
export function linearAbout(center: Vec3, turn: (vector: Vec3) => Vec3): Affine {
  return frameMatrix(
    subtract(center, turn(center)),
    AXES.map((axis) => turn(axis)),
  );
}

export function isTranslation(matrix: Affine): boolean {
  return matrix.every((row, axis) =>
    pointAt(row, 0).every((entry, column) => entry === IDENTITY[axis][column]),
  );
}
