/** Tolerances of making faces from whole patches. */
export const MERGING_TOLERANCES = {
  /** In radians. Patches that meet at less are smooth: six printed digits leave a tenth of it. */
  crease: 1e-3,
  /** Weights in the same proportion to within this are one row of a B-spline. */
  weights: 1e-9,
  /** Of a patch's side: how closely a trim keeps pace with an edge that has another parameter. */
  pace: 1e-8,
  /** A surface that was fitted to one patch misses its neighbours by up to so many times more, in a rounded file. */
  extension: 100,
  /** No span of a merged face or edge is more than so many times its first, or less by as much. */
  spans: 1e3,
} as const;
