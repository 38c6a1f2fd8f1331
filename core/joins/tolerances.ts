/**
 * Tolerances of joins. The error of a condition is measured as a distance: how far control points would have to
 * move to satisfy it. Each tolerance is a share of the size that is named beside it.
 */
export const SEAM_TOLERANCES = {
  /** The rounding error of one sum, as a share of the largest coordinate. */
  rounding: 4e-15,
  /** A seam whose error is below this share of its size is exact. Many edits pile up this much rounding. */
  exact: 2e-12,
  /** The error that an edit may add, as a share of how far it moved. Redundant conditions agree no better. */
  solved: 1e-11,
  /** A change below this share of the largest in the same solution is noise, and is left out. */
  noise: 1e-13,
  /** First derivatives this close agree in a file of 5 or 6 digits. It is an angle of 0.01°. */
  printedSlope: 2e-4,
  /** The same for higher derivatives, whose differences lose another digit. */
  printedBend: 5e-3,
  /** In such a file, an edge shorter than this share of its patch's size is a pole. */
  printedPole: 1e-3,
  /** A seam is violated when its error is this many times its slack. */
  slackMargin: 8,
  /** A join whose error is above this share of the seam's size, and far above its slack, does not hold. */
  broken: 1e-7,
  /** A condition is linearly dependent on others if Gram–Schmidt leaves less than this of it. */
  repeated: 1e-10,
  /** The most that this threshold rises to on a seam with slack. */
  repeatedWithSlack: 3e-4,
  /** Added to the diagonal of A·Aᵀ, so that dependent conditions can be factored. */
  damping: 1e-13,
  /** Damps a least-squares fit whose unknowns are not independent, as on a straight seam. */
  ridge: 1e-11,
  /** Two cuts, or two ends of spans of an edge, this close in parameter are the same. */
  parameter: 1e-12,
  /** Rows add up to 1 in absolute value, so a point moves about this many times as far as its row is off. */
  movePerResidual: 4,
  /** A tangent plane has collapsed if a join shrinks |Sᵤ × Sᵥ| to this share. */
  collapsed: 1e-4,
} as const;
