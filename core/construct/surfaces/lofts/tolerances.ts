/** Tolerances of lofts. Each is relative to the size named beside it. */
export const LOFT_TOLERANCES = {
  /** A section no larger than this many seam tolerances is a point. */
  point: 4,
  /** Sections whose normals differ by less than this many radians are parallel. */
  parallel: 0.02,
  /** A step this small, of the section's size, is none. Users type about 6 digits. */
  still: 1e-5,
  /** Breaks this close, of the whole parameter range, are one break that was rounded in two ways. */
  roundedBreak: 2e-5,
  /** Sections whose breaks lie alike to within this, of their length, have one shape. Airfoils are published to 4 or 5 digits. */
  roundedShape: 7e-4,
  /** The breaks of two such sections are the same up to this, of the whole parameter range. */
  roundedCurve: 2e-3,
  /** No break is moved by more than this, of the pieces beside it. */
  breakShift: 0.2,
  /** Nor is it where that would crease the surface by more than this many radians. */
  crease: 1e-3,
  /** A tight loft may leave its sections by this much, of the step between them, so that rounding has no say. */
  tight: 1e-3,
  /** Overshoot is mentioned from here, of the sections' extent that way, and is a warning from the second; after an edit, the third. */
  overshoot: [0.01, 0.04, 0.12],
  /** A loft turns back if it passes the plane of an end by the first, or of another section by the second, of its length. */
  turnBack: [1e-4, 0.02],
  /** A capped section that is open by less than this, of its size, is closed by a line, as a blunt trailing edge must be. */
  blunt: 0.1,
  /** A guide may miss a section by this much, of the section's size. */
  guideReach: 0.05,
  /** A pace that is even to within this needs no new parameters. */
  evenPace: 1e-5,
  /** A fit this close, of the values' size, is exact. */
  exactFit: 1e-8,
  /** An end that misses its condition by this many radians, a tenth of a degree, is reported. */
  endAngle: 1.75e-3,
} as const;
