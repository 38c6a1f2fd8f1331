import { add, distance, dot, lerp, normalize, subtract, type Vec3 } from '../../math/vec3.ts';
import { fromLocal, type Leg } from './rail-leg.ts';

const ROUNDS = 6;
/** Of a leg's length, for derivatives by differences. */
const NUDGE = 1e-6;
/** Paths that meet at a smaller sine than this have no well-defined crossing. */
const GRAZING = 0.05;

/** Where the path of a point of the profile turns a corner. */
export interface Mitre {
  readonly point: Vec3;
  /** On the leg that arrives and on the one that leaves. Past their ends on the outside of the corner. */
  readonly shares: readonly number[];
  /** From each path to `point`. Only curved legs can leave any. */
  readonly gaps: readonly Vec3[];
}

/**
 * Straight legs meet in the plane that halves the corner. Curved ones meet near it, where their paths come closest.
 * `locals` is the point in the frame of each leg.
 */
export function mitreOf(legs: readonly [Leg, Leg], locals: readonly Vec3[]): Mitre {
  const pathAt = (side: number, share: number): Vec3 => fromLocal(legs[side].stationAt(share), locals[side]);
  const pointsAt = (shares: readonly number[]): Vec3[] => shares.map((share, side) => pathAt(side, share));
  const tangents = [legs[0].last.axes[2], legs[1].first.axes[2]];
  const normal = normalize(add(tangents[0], tangents[1]));
  let shares = [1, 0].map(
    (end, side) =>
      end -
      dot(subtract(pathAt(side, end), legs[1].first.origin), normal) /
        (dot(tangents[side], normal) * legs[side].length),
  );
  let points = pointsAt(shares);
  for (let round = 0; round < ROUNDS && !legs.every(({ isStraight }) => isStraight); round++) {
    // Gauss–Newton on |first − second|², or along paths that graze, Newton's steps to the plane.
    const [a, b] = shares.map((share, side) => subtract(pathAt(side, share + NUDGE), points[side]));
    const gap = subtract(points[1], points[0]);
    const [aa, ab, bb] = [dot(a, a), dot(a, b), dot(b, b)];
    const determinant = aa * bb - ab * ab;
    const steps =
      determinant > GRAZING ** 2 * aa * bb
        ? [bb * dot(a, gap) - ab * dot(b, gap), ab * dot(a, gap) - aa * dot(b, gap)].map(
            (each) => each / determinant,
          )
        : [a, b].map(
            (way, side) => dot(subtract(legs[1].first.origin, points[side]), normal) / dot(way, normal),
          );
    const next = shares.map((share, side) => share + NUDGE * steps[side]);
    if (!next.every(Number.isFinite)) break;
    const reached = pointsAt(next);
    if (!(distance(reached[0], reached[1]) < distance(points[0], points[1]))) break;
    [shares, points] = [next, reached];
  }
  const point = lerp(points[0], points[1], 0.5);
  return { point, shares, gaps: points.map((each) => subtract(point, each)) };
}
