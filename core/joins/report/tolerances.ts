/** Tolerances of the seam report. Each is relative to the size named beside it. */
export const REPORT_TOLERANCES = {
  /** How far rounding and the solver of the joins may have moved a control point, as a share of the seam's size. */
  solved: 1e-10,
  /** If the last decimal is above this share of the coordinates, they are exact round numbers, not rounded ones. */
  printed: 2e-5,
  /** An end of a seam is a pole if |Sₛ × Sₜ| there is below this share of its median. Files close poles no better. */
  pole: 1e-5,
  /** Angles and curvatures are taken this far from a pole, in parameters. */
  besidePole: 1e-3,
  /** A side whose second row lies on its edge is measured this far inside, in parameters. */
  inset: 1e-4,
  /** Around an inflection, curvatures are compared with this share of their median along the seam. */
  inflection: 0.01,
  /** Angles below this, in radians, are rounding, and their peaks are not searched for. */
  angle: 1e-12,
  /** Open edges within this share of the median open edge's size were probably meant to touch. */
  nearMiss: 0.02,
  /** A ratio of parameter lengths this close to 1 is 1, in a file of 5 or 6 digits. */
  evenRatio: 2e-4,
} as const;
