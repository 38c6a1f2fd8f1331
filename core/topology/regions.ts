// The part of one patch that a face's loops leave. The loops are cut at the borders of the patches, and each patch
// gets the arcs that lie in it, in its own parameters. A line that runs up from a point of the patch then meets the
// arcs above it and the patch's top side, which is all that integrals and the inside test need.
import { flattenCurve } from '../bezier/flatten.ts';
import type { CurveNet, PatchNet } from '../bezier/net.ts';
import { curveSegment } from '../bezier/split.ts';
import { evaluate } from '../bezier/wozny-chudy.ts';
import { mappedChain, reversedChain } from '../construct/curves/chain.ts';
import { boundsOfPoints } from '../math/bounds.ts';
import { cachedByIdentity } from '../support/cache.ts';
import type { FaceSurface, TrimmedFace } from './body.ts';
import { pieceAt } from './evaluate.ts';

export interface PatchRegion {
  /** Pieces of the loops, as (u, v, 0) from 0 to 1, each with the face on its left. */
  readonly arcs: readonly CurveNet[];
  /** The stretches of the side v = 1 that have the face just above them, or that a loop above accounts for. */
  readonly top: readonly (readonly [from: number, to: number])[];
}

/** A patch of which only a region may be there. The region is worked out when it is first asked for. */
export type TrimmedNet = PatchNet & { region?(): PatchRegion };

/** A loop this close to the border of a patch, in the patch's parameters, runs along it and does not cross it. */
const ON_BORDER = 1e-10;
const SAMPLES_PER_DEGREE = 4;
const HALVINGS = 52;

/** Where a continuous function changes its sign, between parameters that are close enough to show each change. */
export function signChanges(valueAt: (t: number) => number, steps: number, deadBand: number): number[] {
  const roots: number[] = [];
  let last: { t: number; sign: number } | undefined;
  for (let step = 0; step <= steps; step++) {
    const value = valueAt(step / steps);
    if (Math.abs(value) <= deadBand) continue;
    const now = { t: step / steps, sign: Math.sign(value) };
    if (last && last.sign !== now.sign) {
      let [low, high] = [last.t, now.t];
      for (let halving = 0; halving < HALVINGS; halving++) {
        const middle = (low + high) / 2;
        if (Math.sign(valueAt(middle)) === last.sign) low = middle;
        else high = middle;
      }
      roots.push((low + high) / 2);
    }
    last = now;
  }
  return roots;
}

function cutAtBorders(net: CurveNet, { u, v }: FaceSurface): CurveNet[] {
  const { min, max } = boundsOfPoints(net.points);
  const cuts = [u, v].flatMap((breaks, axis) =>
    breaks.slice(1, -1).flatMap((border, at) => {
      const deadBand = ON_BORDER * (breaks[at + 2] - breaks[at]);
      if (min[axis] >= border - deadBand || max[axis] <= border + deadBand) return [];
      return signChanges(
        (t) => evaluate(net, t)[axis] - border,
        net.degree === 1 ? 1 : SAMPLES_PER_DEGREE * net.degree,
        deadBand,
      );
    }),
  );
  const ends = [0, ...cuts.sort((a, b) => a - b), 1];
  return cuts.length === 0 ? [net] : ends.slice(1).map((to, at) => curveSegment(net, ends[at], to));
}

/** The stretches over which the steps add up to more than nothing. */
function stretchesOf(steps: readonly (readonly [at: number, by: number])[]): [number, number][] {
  const stretches: [number, number][] = [];
  let [sum, from] = [0, 0];
  for (const [at, by] of [...steps].sort(([a], [b]) => a - b)) {
    const last = stretches.at(-1);
    if (sum > 0 && last && from - last[1] <= ON_BORDER) last[1] = at;
    else if (sum > 0 && at - from > ON_BORDER) stretches.push([from, at]);
    [sum, from] = [sum + by, at];
  }
  return stretches;
}

/** The region of each patch of a face, by row and column. */
export const regionsOf = cachedByIdentity(
  ({ surface, loops }: TrimmedFace): readonly (readonly PatchRegion[])[] => {
    const { u, v, nets } = surface;
    const arcs = nets.map((row) => row.map((): CurveNet[] => []));
    for (const { path, reversed } of loops.flat()) {
      for (const piece of (reversed ? reversedChain(path.nets) : path.nets).flatMap((net) =>
        cutAtBorders(net, surface),
      )) {
        const middle = evaluate(piece, 0.5);
        const [[i], [j]] = [pieceAt(u, middle[0]), pieceAt(v, middle[1])];
        arcs[i][j].push(
          ...mappedChain([piece], ([s, t]) => [
            (s - u[i]) / (u[i + 1] - u[i]),
            (t - v[j]) / (v[j + 1] - v[j]),
            0,
          ]),
        );
      }
    }
    // An arc that runs toward lower u has the face below it.
    return arcs.map((column) => {
      const steps: [number, number][] = [];
      const regions: PatchRegion[] = [];
      for (let j = column.length - 1; j >= 0; j--) {
        regions[j] = { arcs: column[j], top: stretchesOf(steps) };
        for (const { points, degree } of column[j])
          steps.push([clamped(points[3 * degree]), 1], [clamped(points[0]), -1]);
      }
      return regions;
    });
  },
);

export function clamped(share: number): number {
  return Math.min(1, Math.max(0, share));
}

/** Each patch of a face with its region, by row and column. */
export const trimmedNetsOf = cachedByIdentity((face: TrimmedFace): readonly (readonly TrimmedNet[])[] =>
  face.surface.nets.map((row, i) => row.map((net, j) => ({ ...net, region: () => regionsOf(face)[i][j] }))),
);

export function isEmptyRegion({ arcs, top }: PatchRegion): boolean {
  return arcs.length + top.length === 0;
}

/** How closely the inside test follows an arc, in the patch's parameters. */
const OUTLINE_TOLERANCE = 1e-6;

const outlineOf = cachedByIdentity(({ arcs }: PatchRegion) =>
  arcs.map((arc) => flattenCurve(arc, OUTLINE_TOLERANCE).points),
);

/** Whether the face is there at a place of the patch. On a loop either answer may come. */
export function regionContains(region: PatchRegion, u: number, v: number): boolean {
  const s = Math.min(1 - 2 * ON_BORDER, Math.max(2 * ON_BORDER, u));
  const t = Math.min(1 - 2 * ON_BORDER, Math.max(2 * ON_BORDER, v));
  let winding = Number(region.top.some(([from, to]) => from <= s && s < to));
  for (const line of outlineOf(region)) {
    for (let at = 3; at < line.length; at += 3) {
      if (line[at - 3] <= s === line[at] <= s) continue;
      const height =
        line[at - 2] + ((s - line[at - 3]) / (line[at] - line[at - 3])) * (line[at + 1] - line[at - 2]);
      if (height > t) winding += line[at] < line[at - 3] ? 1 : -1;
    }
  }
  return winding > 0;
}
