// Faces as files give them, for the assembler.
import { polyline } from '../../core/construct/surfaces/piecewise.ts';
import { extruded, turn } from '../../core/construct/surfaces/swept.ts';
import { add, cross, subtract } from '../../core/math/vec3.ts';

export const [X, Y, Z] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
export const UPRIGHT = { origin: [0, 0, 0], axis: Z, reference: X };

export const arc = (start, center, axis, angle = 2 * Math.PI) => turn(start, center, axis, [0, angle]);

/** Counter-clockwise about Z, from an angle. */
export const ring = (radius, z, from = 0) =>
  arc([radius * Math.cos(from), radius * Math.sin(from), z], [0, 0, z], Z);

export const forth = (edge) => ({ edge });
export const back = (edge) => ({ edge, reversed: true });

export const polygon = (corners) =>
  corners.map((corner, at) => forth(polyline([corner, corners[(at + 1) % corners.length]])));

export const level = (z, loops, reversed = false) => ({
  surface: { kind: 'plane', ...UPRIGHT, origin: [0, 0, z] },
  loops,
  reversed,
});

/** A whole parallelogram, with no loop. */
export const panel = (origin, a, b) => ({
  surface: extruded(polyline([origin, add(origin, a)]), b),
  loops: [],
});

/** Six loose faces, half of which face inward. */
export function looseBox(origin, [width, depth, height]) {
  const sides = [
    [width, 0, 0],
    [0, depth, 0],
    [0, 0, height],
  ];
  return sides.flatMap((side, at) =>
    [origin, add(origin, side)].map((corner) => panel(corner, sides[(at + 1) % 3], sides[(at + 2) % 3])),
  );
}

export function flatFace(corners) {
  const normal = cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0]));
  const unit = (vector) => vector.map((value) => value / Math.hypot(...vector));
  const reference = unit(subtract(corners[1], corners[0]));
  return {
    surface: { kind: 'plane', origin: corners[0], axis: unit(normal), reference },
    loops: [polygon(corners)],
  };
}
