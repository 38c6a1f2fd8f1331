// Trims that follow the lines of their surface's domain.
import { boundsOfPoints, unionOf, type Bounds } from '../math/bounds.ts';
import type { Trim, TrimmedFace } from './body.ts';
import { rangeOf } from './evaluate.ts';

/** Parameters this close, of their range, differ by rounding. */
const SAME_PARAMETER = 1e-9;

export function trimBounds({ path }: Trim): Bounds {
  const boxes = path.nets.map(({ points }) => boundsOfPoints(points));
  return boxes.length === 1 ? boxes[0] : (unionOf(boxes) as Bounds);
}

/** Whether a face is all of its surface: its one loop follows the rim. */
export function isWholeSurface({ surface, loops }: TrimmedFace): boolean {
  const ranges = [surface.u, surface.v].map((breaks) => rangeOf({ breaks }));
  const isOnRim = ({ min, max }: Bounds): boolean =>
    ranges.some(
      ([from, to], axis) => Math.min(max[axis] - from, to - min[axis]) <= SAME_PARAMETER * (to - from),
    );
  return loops.length === 1 && loops[0].map(trimBounds).every(isOnRim);
}

/** The second use of each edge that the face has on both its sides. */
export function seamsOf({ loops }: TrimmedFace): Trim[] {
  const seen = new Set<number>();
  return loops.flat().filter(({ edge }) => edge !== undefined && (seen.has(edge) || !seen.add(edge)));
}
