// Whether two sheets really pass through each other, judged on the surfaces and not on triangles. Newton's method
// finds a point that lies on both. Each sheet must then go on from there to both sides of the other, by more than
// the gap of a seam. At a seam, a pole or a trailing edge both end there, and at a tangent contact neither gets through.
import {
  addScaled,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import { parameterStep, type Sheet, type Spot } from './sheet.ts';

export interface SheetSpot {
  readonly sheet: Sheet;
  readonly spot: Spot;
}

const MOST_STEPS = 12;

/** Sheets that meet at a smaller sine than this are tangent. */
const TANGENT = 1e-4;

/** Two spots are one when they are this close, of the depth. */
const SAME_POINT = 0.05;

/** Each step goes to the nearest point of the line in which the tangent planes meet. */
function commonPoint(a: SheetSpot, b: SheetSpot, depth: number): [SheetSpot, SheetSpot] | undefined {
  let [p, q] = [a.spot, b.spot];
  for (let step = 0; step < MOST_STEPS; step++) {
    const cosine = dot(p.normal, q.normal);
    const squaredSine = 1 - cosine * cosine;
    if (!p.regular || !q.regular || squaredSine < TANGENT * TANGENT) return undefined;
    if (distance(p.point, q.point) < SAME_POINT * depth)
      return [
        { sheet: a.sheet, spot: p },
        { sheet: b.sheet, spot: q },
      ];
    const middle = lerp(p.point, q.point, 0.5);
    const [overP, overQ] = [p, q].map(({ point, normal }) => dot(subtract(point, middle), normal));
    const target = addScaled(
      addScaled(middle, p.normal, (overP - cosine * overQ) / squaredSine),
      q.normal,
      (overQ - cosine * overP) / squaredSine,
    );
    [p, q] = [a.sheet.toward(p, target), b.sheet.toward(q, target)];
  }
  return undefined;
}

/** How far a point lies in front of a sheet, which is extended where it ends. */
function heightOver({ sheet, spot }: SheetSpot, point: Vec3): number {
  let foot = spot;
  for (let step = 0; step < 3; step++) {
    const [du, dv] = parameterStep(foot, subtract(point, foot.point));
    foot = sheet.at(foot.u + du, foot.v + dv);
  }
  return dot(foot.normal, spot.normal) > 0 ? dot(subtract(point, foot.point), foot.normal) : 0;
}

/** The sides of `other`, as 1 for its front and −1 for its back, to which a sheet goes on from their common point. */
function sidesReached({ sheet, spot }: SheetSpot, other: SheetSpot, depth: number): number[] {
  const rise = addScaled(other.spot.normal, spot.normal, -dot(other.spot.normal, spot.normal));
  const sine = length(rise);
  if (sine < TANGENT) return [];
  return [1, -1].filter((side) => {
    const [du, dv] = parameterStep(spot, scale(normalize(rise), (2 * side * depth) / sine));
    const [u, v] = [spot.u + du, spot.v + dv];
    return sheet.has(u, v) && side * heightOver(other, sheet.at(u, v).point) > depth;
  });
}

/** A point near the two spots at which their sheets cross. `sheetsAt` gives the sheets that may hold a point. */
export function crossingNear(
  first: SheetSpot,
  second: SheetSpot,
  sheetsAt: (point: Vec3) => readonly Sheet[],
): Vec3 | undefined {
  const depth = Math.max(first.sheet.depth, second.sheet.depth);
  const [a, b] = commonPoint(first, second, depth) ?? [];
  if (!a || !b) return undefined;
  const { point } = a.spot;
  const [ofA, ofB] = [sidesReached(a, b, depth), sidesReached(b, a, depth)];
  if (ofA.length + ofB.length !== 3) return ofA.length + ofB.length === 4 ? point : undefined;

  // They may cross just along a seam of one, as symmetric shapes do. Its neighbour then goes on to the other side.
  const [whole, ending, [side]] = ofA.length === 2 ? [a, b, ofB] : [b, a, ofA];
  const along = normalize(cross(a.spot.normal, b.spot.normal));
  const goesOn = sheetsAt(point).some((sheet) => {
    if (sheet === whole.sheet || sheet === ending.sheet) return false;
    const spot = sheet.foot(point);
    return (
      distance(spot.point, point) <= depth &&
      Math.abs(dot(spot.normal, along)) < Math.SQRT1_2 &&
      sidesReached({ sheet, spot }, whole, depth).includes(-side)
    );
  });
  return goesOn ? point : undefined;
}
