export const SPLINE_TOLERANCES = {
  /** Pieces that a spline gives back to within this, of their size, are that spline. */
  exact: 1e-10,
  /** The same for pieces far from the origin, of their largest coordinate: each has been rounded there. */
  rounding: 1e-14,
  /** A knot this close to another, of the whole range, is that one. The piece between them would be a sliver. */
  sameKnot: 1e-6,
  /** A factor this small is the rounding of a zero, as where a closed spline's knots are shifted by their period. */
  noFactor: 1e-14,
  /** Knot spans that agree to this, relatively, are equal. */
  sameSpan: 1e-12,
  /** The ratios round a closed spline must multiply to 1, within this many times the relative tolerance. */
  closingRatio: 1e3,
  /** A seam that folds by more than this many radians, half a degree, is a crease. */
  crease: Math.PI / 360,
} as const;
