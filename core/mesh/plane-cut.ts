// The cut of triangles by a plane, and its filling. The segments are never chained into loops, so neither cracks
// between patches nor solids that overlap can spoil it.
import { perpendicularTo } from '../math/rotation.ts';
import { addScaled, cross, dot, lerp, pointAt, scale, type Vec3 } from '../math/vec3.ts';
import type { DisplayMesh } from './display.ts';

/** The points p with normal · p = offset. The normal is of unit length. */
export interface CutPlane {
  readonly normal: Vec3;
  readonly offset: number;
}

export type Segment = readonly [Vec3, Vec3];
export type Triangles = Pick<DisplayMesh, 'positions' | 'indices'>;

/** Those of a closed mesh whose triangles all face outward run round its inside one way. */
export function cutSegments({ positions, indices }: Triangles, { normal, offset }: CutPlane): Segment[] {
  const heights = new Float64Array(positions.length / 3).map(
    (_, at) =>
      positions[3 * at] * normal[0] +
      positions[3 * at + 1] * normal[1] +
      positions[3 * at + 2] * normal[2] -
      offset,
  );
  const crossing = (below: number, above: number): Vec3 =>
    lerp(
      pointAt(positions, below),
      pointAt(positions, above),
      heights[below] / (heights[below] - heights[above]),
    );
  const segments: Segment[] = [];
  for (let at = 0; at < indices.length; at += 3) {
    let start: Vec3 | undefined;
    let end: Vec3 | undefined;
    for (let side = 0; side < 3; side++) {
      const from = indices[at + side];
      const to = indices[at + ((side + 1) % 3)];
      if (heights[from] <= 0 && heights[to] > 0) start = crossing(from, to);
      else if (heights[from] > 0 && heights[to] <= 0) end = crossing(to, from);
    }
    if (start && end) segments.push([start, end]);
  }
  return segments;
}

/** A closed mesh round a wall that stands behind a patch, or in front if `thickness` is negative. It faces outward. */
export function wallAround({ positions, normals, indices }: DisplayMesh, thickness: number): Triangles {
  const count = positions.length / 3;
  const shifted = positions.map((value, at) => value - thickness * normals[at]);
  const triangles: number[] = [];
  // A side that two triangles share is run through both ways, which leaves those of the border.
  const border = new Set<number>();
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = indices.subarray(at, at + 3);
    if (a === b || b === c || c === a) continue;
    triangles.push(a, b, c, count + c, count + b, count + a);
    for (const [from, to] of [
      [a, b],
      [b, c],
      [c, a],
    ])
      if (!border.delete(to * count + from)) border.add(from * count + to);
  }
  for (const side of border) {
    const [from, to] = [Math.floor(side / count), side % count];
    triangles.push(to, from, count + from, to, count + from, count + to);
  }
  const both = new Float64Array(2 * positions.length);
  both.set(positions);
  both.set(shifted, positions.length);
  return { positions: both, indices: Uint32Array.from(thickness < 0 ? triangles.reverse() : triangles) };
}

/** A segment in the plane's own x and y, from its lower end. */
interface Side {
  readonly x: number;
  readonly low: number;
  readonly high: number;
  readonly slope: number;
  readonly winding: number;
}

const xAt = ({ x, low, slope }: Side, y: number): number => x + slope * (y - low);

/** Sides that come nearer than this share of their coordinates touch, and do not cross. */
const TOUCHING = 1e-9;

/** A height between two at which neighbours among these sides cross, if there is one. */
function crossingOf(sides: readonly Side[], low: number, high: number): number | undefined {
  for (let at = 1; at < sides.length; at++) {
    const [left, right] = [sides[at - 1], sides[at]];
    const [below, above] = [xAt(right, low) - xAt(left, low), xAt(right, high) - xAt(left, high)];
    const y = low + ((high - low) * below) / (below - above);
    const touching = TOUCHING * (Math.abs(left.x) + Math.abs(low) + Math.abs(high));
    if (Math.min(below, above) < -touching && y > low && y < high) return y;
  }
  return undefined;
}

/** Triangles over all that the segments wind round: a trapezoid for each inner stretch of each strip between ends. */
export function fillCut(segments: readonly Segment[], { normal, offset }: CutPlane): Triangles {
  const across = perpendicularTo(normal);
  const upward = cross(normal, across);
  const sides = segments
    .map(([start, end]): Side => {
      const winding = Math.sign(dot(end, upward) - dot(start, upward));
      const [from, to] = winding > 0 ? [start, end] : [end, start];
      const [x, low, high] = [dot(from, across), dot(from, upward), dot(to, upward)];
      return { x, low, high, slope: (dot(to, across) - x) / (high - low), winding };
    })
    .filter(({ winding }) => winding !== 0)
    .sort((a, b) => a.low - b.low);

  const [positions, indices]: number[][] = [[], []];
  const fillStrip = (active: Side[], low: number, high: number): void => {
    const middle = (low + high) / 2;
    active.sort((a, b) => xAt(a, middle) - xAt(b, middle));
    const crossing = crossingOf(active, low, high);
    if (crossing !== undefined) {
      fillStrip(active, low, crossing);
      return fillStrip(active, crossing, high);
    }
    let [left, winding] = [active[0], 0];
    for (const side of active) {
      if (winding === 0) left = side;
      winding += side.winding;
      if (winding !== 0) continue;
      indices.push(...[0, 1, 2, 2, 1, 3].map((corner) => positions.length / 3 + corner));
      for (const y of [low, high])
        for (const each of [left, side])
          positions.push(...addScaled(addScaled(scale(normal, offset), across, xAt(each, y)), upward, y));
    }
  };

  const levels = Float64Array.from(new Set(sides.flatMap(({ low, high }) => [low, high]))).sort();
  let active: Side[] = [];
  for (let at = 0, next = 0; at + 1 < levels.length; at++) {
    active = active.filter(({ high }) => high > levels[at]);
    for (; sides[next]?.low === levels[at]; next++) active.push(sides[next]);
    fillStrip(active, levels[at], levels[at + 1]);
  }
  return { positions: Float64Array.from(positions), indices: Uint32Array.from(indices) };
}
