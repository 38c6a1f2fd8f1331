import { diagonalOf, type Bounds } from './bounds.ts';

/** Tolerances of evaluation and of the document. Each is relative to the size named beside it. */
export const TOLERANCES = {
  /** Faces that meet at less than this many radians (1°) are drawn as one smooth surface. */
  crease: Math.PI / 180,
  /**
   * A derivative this small beside the net's longest leg counts as zero, and two derivatives whose sine
   * is this small count as parallel. Files print about 7 to 10 digits, so their poles close no better.
   */
  vanishing: 1e-7,
  /** Edges this close, of the model's diagonal, touch. Public closed models have gaps up to 1e-6. */
  seam: 1e-5,
  /** The deviation of an exported mesh when none is asked for, of the model's diagonal. */
  mesh: 1e-3,
  /** The change in an integral at which its refinement stops, of the integral. */
  quadrature: 1e-10,
  /** How far a tight bounding box may fall short of the shape, of its net's diagonal. */
  bounds: 1e-9,
} as const;

/** How close two edges must be to touch, among shapes within these bounds, unless the user says otherwise. */
export function defaultSeamTolerance(bounds: Bounds | undefined): number {
  return bounds ? TOLERANCES.seam * diagonalOf(bounds) : 0;
}
