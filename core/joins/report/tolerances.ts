/** Tolerances of the seam report. Each is relative to the size named beside it. */
export const REPORT_TOLERANCES = {
  /** How far rounding and the solver of the joins may have moved a control point, of the seam's size. */
  solved: 1e-10,
  /** A last digit above this, of the coordinates, belongs to round numbers that were meant, not to a printout. */
  printed: 2e-5,
  /** An end of a seam with this little tangent area, of the median along it, is a pole. Files close no better. */
  pole: 1e-5,
  /** Angles and curvatures are taken this far from a pole, in parameters. */
  besidePole: 1e-3,
  /** A side whose second row lies on its edge is measured this far inside, in parameters. */
  inset: 1e-4,
  /** Around an inflection, curvatures are compared with this share of their median along the seam. */
  inflection: 0.01,
  /** Angles below this, in radians, are rounding, and their peaks are not searched for. */
  angle: 1e-12,
  /** Open edges this close, of the median open edge's size, were probably meant to touch. */
  nearMiss: 0.02,
  /** A ratio of parameter lengths this close to 1 is 1, in a file of 5 or 6 digits. */
  evenRatio: 2e-4,
} as const;
