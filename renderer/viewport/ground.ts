import { AXES, type Vec3 } from '../../core/math/vec3.ts';
import type { Projector } from '../camera/projector.ts';

/** The finest lines of the grid are never closer than this. */
const CLOSEST_LINES_PIXELS = 9;

/** The plane through the origin that holds the grid, and on which new points are drawn. */
export interface Ground {
  /** Which of X, Y and Z lie in it, and which is its normal. */
  readonly axes: readonly [number, number, number];
  readonly normal: Vec3;
  /** Between its lines: a power of ten that follows the zoom. */
  readonly spacing: number;
}

/** XY, except in a view that faces another plane squarely. */
export function groundOf(projector: Projector): Ground {
  const facing = projector.axes.back.findIndex((component) => Math.abs(component) === 1);
  const axes =
    (
      [
        [1, 2, 0],
        [0, 2, 1],
      ] as const
    )[facing] ?? ([0, 1, 2] as const);
  return {
    axes,
    normal: AXES[axes[2]],
    spacing: Number(`1e${Math.ceil(Math.log10(CLOSEST_LINES_PIXELS * projector.pixelAt()))}`),
  };
}
