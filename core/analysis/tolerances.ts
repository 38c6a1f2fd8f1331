/** Tolerances of the measures. Each is relative to the size named beside it. */
export const ANALYSIS_TOLERANCES = {
  /** Points this close to a plane or a line, of their spread, lie in it. */
  inPlane: 1e-9,
} as const;
