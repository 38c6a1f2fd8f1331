import type { Bounds } from '../../core/math/bounds.ts';
import { addScaled, lerp, pointAt, subtract, type Vec3 } from '../../core/math/vec3.ts';
import type { Triangles } from '../../core/mesh/plane-cut.ts';
import type { Patch } from '../../core/model/shapes.ts';
import { isClipped, unclippedRange, useClipping } from '../state/clipping.ts';
import type { Spot } from '../state/view.ts';
import { shownCut } from './cut-faces.ts';
import type { DrawnShape } from './drawn-shapes.ts';
import type { Ray } from '../camera/projector.ts';
import { shapesWhere } from './shape-index.ts';

export interface SurfaceHit {
  readonly patch: Patch;
  /** On the display mesh; evaluate the patch at u and v for a point on the surface itself. */
  readonly position: Vec3;
  readonly u: number;
  readonly v: number;
  /** In front of the eye. */
  readonly depth: number;
}

/** The shapes whose boxes pass within `pixels` of the spot. */
export function shapesNear({ pane: { projector }, x, y }: Spot, pixels: number): DrawnShape[] {
  const { origin, direction } = projector.ray(x, y);
  const [fixed, perDepth] = projector.camera.orthographic
    ? [pixels * projector.pixelAt(), 0]
    : [0, pixels * projector.pixelAt(1)];
  const isNear = ({ min, max }: Bounds): boolean => {
    let farthest = 0;
    for (let axis = 0; axis < 3; axis++)
      farthest += ((direction[axis] > 0 ? max : min)[axis] - origin[axis]) * direction[axis];
    const margin = fixed + perDepth * farthest;
    let enter = -Infinity;
    let leave = Infinity;
    for (let axis = 0; axis < 3; axis++) {
      const low = (min[axis] - margin - origin[axis]) / direction[axis];
      const high = (max[axis] + margin - origin[axis]) / direction[axis];
      enter = Math.max(enter, Math.min(low, high));
      leave = Math.min(leave, Math.max(low, high));
    }
    return margin > 0 && enter <= leave;
  };
  return shapesWhere(isNear);
}

/** The nearest patch under the spot, unless the filled cut of a solid hides it. */
export function surfaceAt(spot: Spot, candidates?: readonly DrawnShape[]): SurfaceHit | undefined {
  const front = frontAt(spot, candidates);
  return front?.isCut ? undefined : front;
}

/** What is seen under the spot. For the filled cut of a solid that is the patch behind it, at the cut's depth. */
export function frontAt(
  spot: Spot,
  candidates: readonly DrawnShape[] = shapesNear(spot, 1),
): (SurfaceHit & { readonly isCut?: true }) | undefined {
  const { projector } = spot.pane;
  const ray = projector.ray(spot.x, spot.y);
  const start = projector.camera.orthographic ? -Infinity : 0;
  const [from, to] = unclippedRange(ray.origin, ray.direction);
  let best: SurfaceHit | undefined;
  let nearest = to;
  for (const { shape, mesh } of candidates) {
    const hit = mesh && castRay(ray, mesh, Math.max(start, from), nearest);
    if (!hit || shape.kind === 'curve') continue;
    nearest = hit.along;
    const position = addScaled(ray.origin, ray.direction, hit.along);
    const v = shape.kind === 'triangle' ? (1 - hit.u) * hit.v : hit.v;
    best = { patch: shape, position, u: hit.u, v, depth: projector.project(position)?.depth ?? 0 };
  }
  if (!best || !shownCut.current.fills.some((fill) => castRay(ray, fill, start, nearest))) return best;
  return {
    ...best,
    isCut: true,
    depth: projector.project(addScaled(ray.origin, ray.direction, from))?.depth ?? 0,
  };
}

/** Triangles overlap by this share of their size, or rounding would let a ray through between two of them. */
const OVERLAP = 1e-9;

const inDomain = (parameter: number): number => Math.min(1, Math.max(0, parameter));

/** Möller–Trumbore on each triangle, from either side. */
function castRay(
  { origin, direction: [dx, dy, dz] }: Ray,
  { positions: p, indices, uvs = [] }: Triangles & { readonly uvs?: ArrayLike<number> },
  from: number,
  to: number,
): { along: number; u: number; v: number } | undefined {
  let found: { along: number; u: number; v: number } | undefined;
  for (let at = 0; at < indices.length; at += 3) {
    // prettier-ignore
    const a = 3 * indices[at], b = 3 * indices[at + 1], c = 3 * indices[at + 2],
      ex = p[b] - p[a], ey = p[b + 1] - p[a + 1], ez = p[b + 2] - p[a + 2],
      fx = p[c] - p[a], fy = p[c + 1] - p[a + 1], fz = p[c + 2] - p[a + 2],
      sx = origin[0] - p[a], sy = origin[1] - p[a + 1], sz = origin[2] - p[a + 2],
      hx = dy * fz - dz * fy, hy = dz * fx - dx * fz, hz = dx * fy - dy * fx;
    const determinant = ex * hx + ey * hy + ez * hz;
    const second = (sx * hx + sy * hy + sz * hz) / determinant;
    if (!(second >= -OVERLAP && second <= 1 + OVERLAP)) continue;
    const [qx, qy, qz] = [sy * ez - sz * ey, sz * ex - sx * ez, sx * ey - sy * ex];
    const third = (dx * qx + dy * qy + dz * qz) / determinant;
    const along = (fx * qx + fy * qy + fz * qz) / determinant;
    const isInside = third >= -OVERLAP && second + third <= 1 + OVERLAP;
    if (!(isInside && along > from && along < (found?.along ?? to))) continue;
    const blend = (axis: number): number =>
      (1 - second - third) * uvs[2 * indices[at] + axis] +
      second * uvs[2 * indices[at + 1] + axis] +
      third * uvs[2 * indices[at + 2] + axis];
    found = { along, u: inDomain(blend(0)), v: inDomain(blend(1)) };
  }
  return found;
}

export interface Nearness {
  /** In pixels. */
  readonly gap: number;
  readonly depth: number;
  /** Which point or segment it is, with the fraction along a segment. */
  readonly place: number;
}

/** The point of x, y, z, x, y, z, … that is nearest to the spot on the screen. Of several there, the front one. */
export function nearestPoint(
  { pane, x, y }: Spot,
  positions: ArrayLike<number>,
  skip?: (index: number) => boolean,
): Nearness | undefined {
  let best: Nearness | undefined;
  for (let index = 0; 3 * index < positions.length; index++) {
    const point = pointAt(positions, index);
    const seen = skip?.(index) || isClipped(point) ? undefined : pane.projector.project(point);
    const found = seen && { gap: Math.hypot(seen.x - x, seen.y - y), depth: seen.depth, place: index };
    if (found && isNearer(found, best)) best = found;
  }
  return best;
}

/** Two things less than a pixel apart are in the same place, and then the front one wins. */
export function isNearer(one: Nearness, other: Nearness | undefined): boolean {
  return !other || (Math.abs(one.gap - other.gap) < 1 ? one.depth < other.depth : one.gap < other.gap);
}

/** The place on a polyline that is nearest to the spot on the screen, of what the clipping plane leaves. */
export function nearestOnLine(spot: Spot, line: ArrayLike<number>): Nearness | undefined {
  if (!useClipping.getState().plane) return nearestOnWholeLine(spot, line);
  let best: Nearness | undefined;
  for (let index = 0; 3 * index + 3 < line.length; index++) {
    const [start, end] = [pointAt(line, index), pointAt(line, index + 1)];
    const range = unclippedRange(start, subtract(end, start));
    const [from, to] = [Math.max(0, range[0]), Math.min(1, range[1])];
    const found =
      from <= to && nearestOnWholeLine(spot, [...lerp(start, end, from), ...lerp(start, end, to)]);
    if (found && (!best || found.gap < best.gap))
      best = { ...found, place: index + from + found.place * (to - from) };
  }
  return best;
}

function nearestOnWholeLine({ pane, x, y }: Spot, line: ArrayLike<number>): Nearness | undefined {
  let best: Nearness | undefined;
  let start = pane.projector.project(pointAt(line, 0));
  for (let index = 1; 3 * index < line.length; index++) {
    const end = pane.projector.project(pointAt(line, index));
    if (start && end) {
      const [runX, runY] = [end.x - start.x, end.y - start.y];
      const t = Math.min(
        1,
        Math.max(0, ((x - start.x) * runX + (y - start.y) * runY) / (runX * runX + runY * runY) || 0),
      );
      const gap = Math.hypot(start.x + t * runX - x, start.y + t * runY - y);
      if (!best || gap < best.gap)
        best = { gap, depth: start.depth + t * (end.depth - start.depth), place: index - 1 + t };
    }
    start = end;
  }
  return best;
}
