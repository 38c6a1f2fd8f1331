/** The mesher's tolerances and margins. Each is relative to the size named beside it. */
export const MESH_TOLERANCES = {
  /** The share of the tolerance that is used. The rest covers peaks between samples, and rounding in files. */
  used: 0.98,
  /** The same for the longest edge, where only rounding and gaps at seams need covering. */
  usedOfEdge: 0.999,
  /** Normals jump at a fold, so limits on them refine no further than the smaller of these two shares. */
  forNormals: { ofTolerance: 1 / 16, ofPatch: 1e-4 },
  /** Distances below this share of the model's diagonal are rounding noise, so no finer tolerance is tried. */
  finest: 1e-13,
  /** Su × Sv gives no reliable normal below this sine between the two; files print about 7 digits. */
  parallel: 1e-5,
  /** Su or Sv counts as zero below this share of the patch's size. */
  vanishing: 1e-9,
  /** A triangle whose height is below this share of its longest edge is a sliver, with no reliable normal. */
  flat: 1e-7,
  /** So is a triangle whose area is below this share of the model's diagonal squared. */
  area: 1e-15,
  /** Removing slivers may move the mesh by this share of the tolerance. */
  negligible: 2e-3,
  /** A flip may leave no triangle with less than this share of the pair's area in the chart: it could be inverted. */
  chartArea: 1e-9,
  /** No edge shorter than this share of a chart's side is split. */
  chartLength: 1e-9,
  /** Normals that meet at a seam within this angle, in radians (1°), are averaged. A wider angle is a crease. */
  crease: Math.PI / 180,
} as const;

/** What a gap at an edge leaves of a tolerance. One that leaves nothing is reported instead. */
export function toleranceBeside(gap: number, tolerance: number): number {
  return gap < tolerance ? Math.max(tolerance - gap, tolerance / 4) : tolerance;
}
