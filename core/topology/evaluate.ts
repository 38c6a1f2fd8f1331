import type { CurveNet } from '../bezier/net.ts';
import { evaluate } from '../bezier/wozny-chudy.ts';
import type { Vec3 } from '../math/vec3.ts';
import { tabulated } from '../support/lists.ts';
import type { FaceSurface, Path, Trim } from './body.ts';

/** Which piece holds a parameter, and the piece's own parameter there. Past either end it is the piece at that end. */
export function pieceAt(breaks: readonly number[], t: number): [piece: number, own: number] {
  let [low, high] = [0, breaks.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (breaks[middle] <= t) low = middle;
    else high = middle - 1;
  }
  return [low, Math.min(1, Math.max(0, (t - breaks[low]) / (breaks[low + 1] - breaks[low])))];
}

export function rangeOf({ breaks }: Pick<Path, 'breaks'>): [from: number, to: number] {
  return [breaks[0], breaks[breaks.length - 1]];
}

export function pathPoint({ breaks, nets }: Path, t: number): Vec3 {
  const [piece, own] = pieceAt(breaks, t);
  return evaluate(nets[piece], own);
}

export function surfacePoint(surface: FaceSurface, u: number, v: number): Vec3 {
  const [[i, s], [j, t]] = [pieceAt(surface.u, u), pieceAt(surface.v, v)];
  return evaluate(surface.nets[i][j], s, t);
}

/** The point of a trim in space. */
export function trimPoint(surface: FaceSurface, { path }: Trim, t: number): Vec3 {
  const [u, v] = pathPoint(path, t);
  return surfacePoint(surface, u, v);
}

/** A path whose pieces each cover one unit of its parameter. */
export function evenPath(nets: readonly CurveNet[]): Path {
  return { breaks: tabulated(nets.length + 1, (at) => at), nets };
}
