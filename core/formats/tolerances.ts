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
} as const;
