import { weightAt, type CurveNet } from './net.ts';
import { distance, pointAt, type Vec3 } from '../math/vec3.ts';

/** Halving this often reaches the last digit of a parameter. */
const MOST_HALVINGS = 52;

/** A piece counts as straight once its net is this close to its chord, as a share of the search radius. */
const STRAIGHT = 1 / 64;

/** Where a curve passes a point. */
export interface Passage {
  readonly t: number;
  readonly distance: number;
}

/** The point at t, as a running weighted mean of the control points, which neither overflows nor cancels. */
// prettier-ignore
export function putPointOnCurve({ degree, points, weights }: CurveNet, t: number, into: Float64Array, at: number): void {
  const first = t >= 1 ? 3 * degree : 0;
  let x = points[first], y = points[first + 1], z = points[first + 2];
  for (let k = 1, share = 1; k <= degree && first === 0; k++) {
    const gain = share * t * (degree - k + 1) * (weights ? weights[k] : 1);
    share = gain / ((1 - t) * k * (weights ? weights[k - 1] : 1) + gain);
    x += share * (points[3 * k] - x);
    y += share * (points[3 * k + 1] - y);
    z += share * (points[3 * k + 2] - z);
  }
  into[at] = x; into[at + 1] = y; into[at + 2] = z;
}

const place = new Float64Array(3);

export function pointOnCurve(net: CurveNet, t: number): Vec3 {
  putPointOnCurve(net, t, place, 0);
  return pointAt(place, 0);
}

/**
 * Each separate stretch of the curve that comes within `radius` of the point gives its nearest place, in
 * order of t. It halves the curve and drops pieces whose hull is too far, so no start value is needed and
 * uneven weights or a halting parametrisation cannot mislead it.
 */
export function passagesNear(net: CurveNet, point: Vec3, radius: number): Passage[] {
  const { degree } = net;
  const whole: number[] = [];
  for (let k = 0; k <= degree; k++) {
    for (let axis = 0; axis < 3; axis++) whole.push(net.points[3 * k + axis] - point[axis]);
    whole.push(weightAt(net, k));
  }
  const passages: Passage[] = [];
  let stretchEnd = -1;
  const visit = (piece: number[], from: number, to: number, depth: number): void => {
    const bulge = bulgeOf(piece);
    const { share, gap } = footOnChord(piece, 0, 0, 0);
    if (gap - bulge > radius) return;
    if (bulge > STRAIGHT * radius && depth < MOST_HALVINGS) {
      const middle = (from + to) / 2;
      visit(splitOffLowerHalf(piece), from, middle, depth + 1);
      visit(piece, middle, to, depth + 1);
      return;
    }
    if (gap > radius) return;
    const passage = { t: from + (to - from) * parameterAtShare(piece, share), distance: gap };
    if (from !== stretchEnd) passages.push(passage);
    else if (gap < passages[passages.length - 1].distance) passages[passages.length - 1] = passage;
    const endsNear = Math.hypot(piece[4 * degree], piece[4 * degree + 1], piece[4 * degree + 2]) <= radius;
    stretchEnd = endsNear ? to : -1;
  };
  visit(whole, 0, 1, 0);
  return passages;
}

/** The place nearest to `guess`, between `from` and `to`, at which the curve passes the point. */
export function passageBetween(
  net: CurveNet,
  point: Vec3,
  radius: number,
  [from, to]: readonly [number, number],
  guess: number,
): number | undefined {
  const [low, high] = from < to ? [from, to] : [to, from];
  return passagesNear(net, point, radius)
    .map(({ t }) => Math.min(high, Math.max(low, t)))
    .filter((t) => distance(pointOnCurve(net, t), point) <= radius)
    .sort((a, b) => Math.abs(a - guess) - Math.abs(b - guess))[0];
}

/** A piece is x, y, z, w for each control point. */
function footOnChord(piece: number[], x: number, y: number, z: number): { share: number; gap: number } {
  const last = piece.length - 4;
  const dx = piece[last] - piece[0];
  const dy = piece[last + 1] - piece[1];
  const dz = piece[last + 2] - piece[2];
  x -= piece[0];
  y -= piece[1];
  z -= piece[2];
  const share = Math.min(1, Math.max(0, (x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz) || 0));
  return { share, gap: Math.sqrt((x - share * dx) ** 2 + (y - share * dy) ** 2 + (z - share * dz) ** 2) };
}

function bulgeOf(piece: number[]): number {
  let bulge = 0;
  for (let at = 4; at < piece.length - 4; at += 4) {
    bulge = Math.max(bulge, footOnChord(piece, piece[at], piece[at + 1], piece[at + 2]).gap);
  }
  return bulge;
}

/** De Casteljau's algorithm at one half. `piece` becomes the upper half. */
function splitOffLowerHalf(piece: number[]): number[] {
  const lower = piece.slice();
  for (let done = 4; done < piece.length; done += 4) {
    for (let at = 0; at < piece.length - done; at += 4) {
      const sum = piece[at + 3] + piece[at + 7];
      for (let axis = 0; axis < 3; axis++) {
        piece[at + axis] += (piece[at + 7] / sum) * (piece[at + 4 + axis] - piece[at + axis]);
      }
      piece[at + 3] = sum / 2;
    }
    for (let axis = 0; axis < 4; axis++) lower[done + axis] = piece[axis];
  }
  return lower;
}

/** The parameter at which a straight piece has covered `share` of its chord, by bisection. */
function parameterAtShare(piece: number[], share: number): number {
  if (share === 0 || share === 1) return share;
  const degree = piece.length / 4 - 1;
  const points = new Float64Array(3 * degree + 3);
  const weights = new Float64Array(degree + 1);
  for (let k = 0; k <= degree; k++) {
    points[3 * k] = footOnChord(piece, piece[4 * k], piece[4 * k + 1], piece[4 * k + 2]).share;
    weights[k] = piece[4 * k + 3];
  }
  const progress: CurveNet = { kind: 'curve', degree, points, weights };
  let t = 0.5;
  for (let halving = 2; halving <= MOST_HALVINGS; halving++) {
    t += Math.sign(share - pointOnCurve(progress, t)[0]) / 2 ** halving;
  }
  return t;
}
