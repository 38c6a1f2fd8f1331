/** Tolerances of reading other programs' files. Each is relative to the size named beside it. */
export const READING_TOLERANCES = {
  /** Knots this close, of their domain, are one knot that rounding has parted. */
  knot: 1e-11,
  /** The end of a range this close to a knot, of the domain, is that knot. Some files print 6 digits. */
  range: 1e-6,
  /** A trim this close to an isoline, of the domain, runs along it. Programs fit trims no better. */
  isoline: 1e-5,
  /** Points this close, of their surface's size, are the same: a pole, or the two ends of a closed spline. */
  same: 1e-7,
  /** A boundary that turns by more than this many radians has a corner. A polygon that stands for a curve does not. */
  corner: 0.3,
  /** A vertex this close to the end of its edge's curve, of the size of that, is at the end. */
  vertex: 1e-3,
  /** Two accounts of a face are the same if their areas agree to this. */
  area: 1e-3,
} as const;
