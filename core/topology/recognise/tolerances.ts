import { diagonalOf, type Bounds } from '../../math/bounds.ts';

/** Of its size: how far a shape may lie from the line, circle or surface that stands for it. Far below any machine. */
const RECOGNITION = 1e-7;
/** Far from the origin, coordinates that ought to be equal differ by this share of their size. */
const ROUNDING = 64 * Number.EPSILON;

/** A radius of more than so many times a shape's size cannot be told from its rounding. */
export const LARGEST_RADIUS = 1e4;

export function recognitionTolerance(box: Bounds): number {
  return RECOGNITION * diagonalOf(box) + ROUNDING * Math.max(...[...box.min, ...box.max].map(Math.abs));
}
