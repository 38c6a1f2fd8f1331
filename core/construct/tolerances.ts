export const CONSTRUCTION_TOLERANCES = {
  /** Tangents that differ by more than this many radians make a corner. Files with six digits stay below it. */
  corner: 1e-4,
  /** Breaks of two chains this close, of the whole parameter range, are one. */
  sameBreak: 1e-9,
  /** Weights in the same proportion to within this are one denominator. */
  sameWeights: 1e-12,
  /** A closed section keeps a break as its start when the best start is this close, of the way round. */
  nearBreak: 0.02,
  /** Three points whose sine is this small are in line. */
  inLine: 1e-9,
  /** A side of which rounded corners leave less than this share is left out. Users type about 6 digits. */
  vanishingSide: 1e-5,
  /** What six printed digits leave uncertain, of the size and the coordinates of an outline. */
  rounded: 1e-5,
  /** The most that is put down to that, of the size of a small outline far from the origin. */
  mostRounded: 1e-3,
  /** How far a sweep may stray from the ideal surface, of its size. */
  sweep: 2e-4,
  /** The same, of the size of its profile. */
  sweptProfile: 1e-3,
  /** A sweep within this share of its profile's size is good enough. It is 1% of a circle's radius. */
  keptSweep: 3.4e-3,
  /** A rail runs along the direction that is up if the sine between them is below this. */
  plumb: 1e-3,
  /** How far a fitted offset surface may stray from the true one, of its size. */
  offset: 1e-6,
  /** A surface whose mean offset along its normals is this small, of its size, has no inside. */
  flat: 1e-6,
  /** An arc this far past whole quarters, in turns, has only had π rounded. */
  turn: 1e-8,
  /** Two rails keep pace if the shares that they have covered differ by less than this. */
  pace: 1e-7,
  /** Cuts in two rails this close, of the whole parameter range, are one. Some files print 6 digits. */
  sameCut: 1e-6,
} as const;
