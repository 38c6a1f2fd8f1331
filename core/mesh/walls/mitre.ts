import { add, addScaled, cross, dot, length, ORIGIN, scale, type Vec3 } from '../../math/vec3.ts';
import { nearestWithin } from './half-spaces.ts';

/** The back of a wall goes at most this many thicknesses from a crease. That is enough for a wedge of 6°. */
const MITRE_LIMIT = 20;

/** A longer mitre than this is shortened where no face gets thinner for it, as between unequal walls. */
const LONG_MITRE = 4;

/** Keeps the equations solvable when the normals do not span space. */
const DAMPING = 1e-4;

/** Of the thickness. */
const SLACK = 1e-3;

/** One face at a crease. Its depth is negative for a wall in front. */
export interface Flank {
  readonly normal: Vec3;
  readonly depth: number;
}

/** The d with n·d = depth for each flank, by least squares. */
function fittedOffset(flanks: readonly Flank[]): Vec3 {
  const rows: Vec3[] = [
    [DAMPING, 0, 0],
    [0, DAMPING, 0],
    [0, 0, DAMPING],
  ];
  let target = ORIGIN;
  for (const { normal, depth } of flanks) {
    for (let axis = 0; axis < 3; axis++) rows[axis] = addScaled(rows[axis], normal, normal[axis]);
    target = addScaled(target, normal, depth);
  }
  const adjugate = [cross(rows[1], rows[2]), cross(rows[2], rows[0]), cross(rows[0], rows[1])];
  const solve = (right: Vec3): Vec3 =>
    scale(
      [dot(adjugate[0], right), dot(adjugate[1], right), dot(adjugate[2], right)],
      1 / dot(rows[0], adjugate[0]),
    );
  // One step of iterative refinement removes the damping's error.
  const first = solve(target);
  return add(first, solve(scale(first, DAMPING)));
}

/** The way from a point's back to its front. It leaves no flank thinner than its depth, unless it is `cutShort`. */
export function mitre(flanks: readonly Flank[]): { offset: Vec3; cutShort: boolean } {
  const deepest = flanks.reduce((most, { depth }) => Math.max(most, Math.abs(depth)), 0);
  const spaces = flanks.map(({ normal, depth }) => ({
    normal: scale(normal, Math.sign(depth)),
    level: Math.abs(depth),
  }));
  const fitted = fittedOffset(flanks);
  const full = nearestWithin(
    length(fitted) > LONG_MITRE * deepest ? ORIGIN : fitted,
    spaces,
    SLACK * deepest,
  );
  const offset = full ?? fitted;
  const share = Math.min(1, (MITRE_LIMIT * deepest) / length(offset));
  return { offset: scale(offset, share), cutShort: !full || share < 1 };
}
