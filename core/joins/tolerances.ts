/** Tolerances of joins. A "shift" is the error of a condition as a distance between control points. */
export const SEAM_TOLERANCES = {
  /** A shift this small, of the largest coordinate, is the rounding of one sum. */
  rounding: 4e-15,
  /** A shift this small, of the seam's size, is rounding that many edits have piled up: the seam is exact. */
  exact: 2e-12,
  /** The shift that an edit may add, of how far it moved. Redundant conditions agree no better. */
  solved: 1e-11,
  /** A change this small, of the largest one in the same solution, is left out. */
  noise: 1e-13,
  /** First derivatives this close agree in a file of 5 or 6 digits. It is an angle of 0.01°. */
  printedSlope: 2e-4,
  /** The same for higher derivatives, whose differences lose another digit. */
  printedBend: 5e-3,
  /** An edge this small, of its patch's size, is a pole in such a file. */
  printedPole: 1e-3,
  /** How many times its own slack a seam may be off before that counts as a violation. */
  slackMargin: 8,
  /** A join with a shift above this, of the seam's size, and far above its slack, does not hold. */
  broken: 1e-7,
  /** A condition of which this little is left, once others are taken out, repeats them. */
  repeated: 1e-10,
  /** The same for a seam with slack, at the most. */
  repeatedWithSlack: 3e-4,
  /** Added to the diagonal of A·Aᵀ, so that redundant conditions can be factored. */
  damping: 1e-13,
  /** Damps a fit whose unknowns are not independent, as on a straight seam. */
  ridge: 1e-11,
  /** Two cuts, or two ends of a stretch of an edge, this close in parameter are the same. */
  parameter: 1e-12,
  /** A tangent plane that a join shrinks to this share of its area has collapsed. */
  collapsed: 1e-4,
} as const;
