/** Tolerances of making bodies from files. Each is relative to the size named beside it. */
export const ASSEMBLY_TOLERANCES = {
  /** A fitted curve follows the true one this closely, of its face's size: far below any mesh. */
  fit: 1e-6,
  /** Of the gap between an edge and its surface. Fitting more closely than this would follow noise. */
  fitOfGap: 0.25,
  /** Points this close, of their face's size, are one: a pole, or the two sides of a seam. Files print 6 digits. */
  same: 1e-5,
  /** The same for the two sides of a seam that the file has declared. */
  seam: 1e-4,
  /** A patch that is a parallelogram to within this, of its size, maps curves exactly. */
  affine: 1e-10,
  /** Parameters this close, of their range, are one. */
  parameter: 1e-6,
  /** A trim this close to a line of the domain, of the domain, is on it. Programs fit trims no better. */
  domain: 1e-5,
  /** The widest gap in a loop, of the face's size, that is closed by moving its ends. */
  joint: 0.02,
  /** An edge further than this from its surface, of the face's size, is not on it. */
  astray: 0.1,
  /** A loop with less area than this, of the square of its extent, encloses nothing. */
  area: 1e-10,
  /** The gaps across which faces are sewn, of the diagonal of them all. Narrow ones go first, to spare slivers. */
  sewing: [1e-7, 1e-5, 1e-4],
  /** Of the same diagonal: the widest crack that is closed within a shell, or that a file may claim as its tolerance. */
  crack: 1e-3,
} as const;
