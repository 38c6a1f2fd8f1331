import type { Vec3 } from '../../math/vec3.ts';
import type { Path } from '../../topology/body.ts';
import { pathPoint } from '../../topology/evaluate.ts';
import type { SharedCurve } from './shared-curves.ts';

/** Where two borders meet. They hold the same object. */
export interface Corner {
  /** In the face's domain. */
  readonly place: Vec3;
  readonly point: number;
}

/** A stretch of a trim or a crease, with its region on the left. */
export interface Border {
  /** Undefined along a pole. */
  readonly curve: SharedCurve | undefined;
  /** In the face's domain, over the curve's parameter. */
  readonly path: Path;
  /** The parameters at `start` and `end`, which fall if it runs against the curve. */
  readonly from: number;
  readonly to: number;
  readonly start: Corner;
  readonly end: Corner;
}

/** A rectangle of a face's domain: the least and the greatest u, and then v. */
export type Window = readonly [u: readonly [number, number], v: readonly [number, number]];

/** Parameters from a border's start to its end, enough to follow each of its pieces. */
export function samplesAlong({ path, from, to }: Border, perLeg: number): number[] {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const samples = [low];
  path.nets.forEach(({ degree }, piece) => {
    const [start, end] = [Math.max(low, path.breaks[piece]), Math.min(high, path.breaks[piece + 1])];
    const steps = end > start ? perLeg * degree : 0;
    for (let step = 1; step <= steps; step++)
      samples.push(step === steps ? end : start + ((end - start) * step) / steps);
  });
  return from > to ? samples.reverse() : samples;
}

export function placesAlong(border: Border, perLeg: number): Vec3[] {
  return samplesAlong(border, perLeg).map((t) => pathPoint(border.path, t));
}

/** The part of `limits` that the control points of the borders' paths span. */
export function windowAround(borders: readonly Border[], limits: Window): Window {
  const span = (axis: 0 | 1): [number, number] => {
    let [least, most] = [Infinity, -Infinity];
    for (const { path, from, to } of borders) {
      path.nets.forEach(({ points }, piece) => {
        if (path.breaks[piece] > Math.max(from, to) || path.breaks[piece + 1] < Math.min(from, to)) return;
        for (let at = axis; at < points.length; at += 3) {
          least = Math.min(least, points[at]);
          most = Math.max(most, points[at]);
        }
      });
    }
    return [Math.max(least, limits[axis][0]), Math.min(most, limits[axis][1])];
  };
  return [span(0), span(1)];
}

/** The cells of a row that reach into a range. */
export function cellsWithin(breaks: readonly number[], [from, to]: readonly [number, number]): number[] {
  return [...breaks.keys()].filter((cell) => breaks[cell] < to && breaks[cell + 1] > from);
}
