import { diagonalOf } from '../../math/bounds.ts';
import { addScaled, AXES, ORIGIN, type Vec3 } from '../../math/vec3.ts';
import { allShapes, type ModelDocument } from '../../model/document.ts';
import { hullOfShapes } from '../../model/measures.ts';
import type { Unit } from '../../model/units.ts';

export const PLANE_OPTIONS = [
  ['xy', 'Top'],
  ['xz', 'Front'],
  ['yz', 'Side'],
] as const;
export type Plane = (typeof PLANE_OPTIONS)[number][0];

/** The point a along the plane's first axis and b along its second, from `center`. */
export function planePoint(plane: Plane, center: Vec3, a: number, b: number): Vec3 {
  const [first, second] = [plane[0], plane[1]].map((letter) => AXES['xyz'.indexOf(letter)]);
  return addScaled(addScaled(center, first, a), second, b);
}

const FIRST_SIZE: Readonly<Record<Unit, number>> = { mm: 100, cm: 10, m: 1, in: 4, ft: 4 };

/** A round size that suits the model, and a free place beside it. */
export function suggestPlacement(document: ModelDocument): { size: number; center: Vec3 } {
  const hull = hullOfShapes(allShapes(document));
  if (!hull || diagonalOf(hull) === 0) return { size: FIRST_SIZE[document.unit], center: ORIGIN };
  const round = (value: number, digits: number): number => Number(value.toPrecision(digits));
  const size = round(Math.max(hull.max[1] - hull.min[1], diagonalOf(hull) / 3), 1);
  const snapped = (value: number): number => round(Math.round(value / (size / 10)) * (size / 10), 12) + 0;
  return { size, center: [snapped(hull.max[0] + 0.7 * size), snapped((hull.min[1] + hull.max[1]) / 2), 0] };
}
