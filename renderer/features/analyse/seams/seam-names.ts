import type { Bounds } from '../../../../core/math/bounds.ts';
import { subtract, type Vec3 } from '../../../../core/math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../../../core/model/document.ts';
import { ownerOf } from '../../../../core/model/objects.ts';
import type { Id } from '../../../../core/model/shapes.ts';

/** The sides of the view cube, at the low and the high end of X, Y and Z. */
const SIDES = [
  ['left', 'right'],
  ['front', 'back'],
  ['bottom', 'top'],
] as const;

/** A place within this share of the box from one of its sides is named after that side. */
const OUTER_SHARE = 1 / 3;

/** A box that is thinner than this, beside its longest side, has no sides that way. */
const FLAT = 1e-3;

/** The name by which the user knows a shape: that of its object or group, where it has one. */
export function wholeName(id: Id, document: ModelDocument): string {
  const shape = shapeOf(document, id);
  return (ownerOf(document, id) ?? document.groups.find((group) => group.id === shape.group) ?? shape).name;
}

/** Where a point lies in a box, as in "top front", and how far along its longest side, as in "at X 120". */
export function placeName(point: Vec3, { min, max }: Bounds): string {
  const sizes = subtract(max, min);
  const longest = sizes.indexOf(Math.max(...sizes));
  const words = [2, 1, 0].flatMap((axis) => {
    const share = (point[axis] - min[axis]) / sizes[axis];
    if (axis === longest || !(sizes[axis] > FLAT * sizes[longest])) return [];
    return share < OUTER_SHARE ? SIDES[axis][0] : share > 1 - OUTER_SHARE ? SIDES[axis][1] : [];
  });
  // To a hundredth of that side, or finer.
  const decimals = Math.min(12, Math.max(0, 2 - Math.floor(Math.log10(sizes[longest]))));
  return [...words, `at ${'XYZ'[longest]} ${Number(point[longest].toFixed(decimals))}`].join(' ');
}
