// Point inversion: the parameters at which a curve or a patch comes nearest to a point. Gauss–Newton steps
// descend from a start value, and a scan of samples supplies one where the caller has none. So the result is
// a local minimum; `passagesNear` finds for certain every place where a curve passes a point.
import { distance, dot, subtract, type Vec3 } from '../math/vec3.ts';
import { patchDerivatives } from './derivatives.ts';
import type { PatchNet } from './net.ts';
import type { Uv } from './split-triangle.ts';
import { evaluate } from './wozny-chudy.ts';

const MOST_CURVE_STEPS = 12;
const MOST_PATCH_STEPS = 20;
/** A step that overshoots is halved this often before the descent ends. */
const MOST_HALVINGS = 4;
/** A curve is scanned in this many steps, and then again around the best sample. */
const CURVE_SAMPLES = 32;
const CURVE_SCANS = 6;
/** A patch is scanned on a grid of at least this many samples each way. */
const PATCH_SAMPLES = 4;

export interface Foot<Parameters> {
  readonly at: Parameters;
  readonly distance: number;
}

/** The point and the first derivative of a curve over [0, 1]. */
export type CurveJet = (t: number) => readonly Vec3[];

/** The point, Sᵤ and Sᵥ. */
export type SurfaceJet = (u: number, v: number) => readonly Vec3[];

/** A place on a surface, with the first fundamental form there. */
export interface MetricAt {
  readonly u: number;
  readonly v: number;
  readonly E: number;
  readonly F: number;
  readonly G: number;
}

function clamped(value: number): number {
  return Math.min(1, Math.max(0, value));
}

function descendOnCurve(jet: CurveJet, target: Vec3, start: number, exact: number): Foot<number> {
  let best = { at: start, distance: Infinity };
  for (let step = 0, t = start; step < MOST_CURVE_STEPS; step++) {
    const [point, velocity] = jet(t);
    const gap = distance(point, target);
    if (!(gap < best.distance)) break;
    best = { at: t, distance: gap };
    if (gap <= exact) break;
    t = clamped(t + dot(subtract(target, point), velocity) / dot(velocity, velocity));
  }
  return best;
}

/**
 * Descends from `guess`, and scans the whole curve unless that comes within `near`. A distance within `exact`
 * is rounding, and is not improved.
 */
export function invertOnCurve(
  jet: CurveJet,
  target: Vec3,
  guess: number,
  near: number = 0,
  exact: number = 0,
): Foot<number> {
  const found = descendOnCurve(jet, target, guess, exact);
  if (found.distance <= near) return found;
  let best = { at: 0.5, distance: Infinity };
  for (let scan = 0, radius = 0.5; scan < CURVE_SCANS; scan++, radius *= 2 / CURVE_SAMPLES) {
    const middle = best.at;
    for (let step = 0; step <= CURVE_SAMPLES; step++) {
      const t = clamped(middle + radius * ((2 * step) / CURVE_SAMPLES - 1));
      const gap = distance(jet(t)[0], target);
      if (gap < best.distance) best = { at: t, distance: gap };
    }
  }
  const scanned = descendOnCurve(jet, target, best.at, exact);
  return scanned.distance < found.distance ? scanned : found;
}

/**
 * One Gauss–Newton step within the unit square, where p = r·Sᵤ and q = r·Sᵥ for the vector r to the target.
 * Writes the new (u, v) into `next` and allocates nothing, since the mesher takes millions of these steps.
 * False if the step met the boundary and went on along it.
 */
// prettier-ignore
export function inversionStep(from: MetricAt, p: number, q: number, next: Float64Array): boolean {
  const { E, F, G } = from;
  const inverse = 1 / (E * G - F * F);
  let u = from.u + (G * p - F * q) * inverse, v = from.v + (E * q - F * p) * inverse;
  const inside = !(u < 0 || u > 1) && v >= 0 && v <= 1;
  if (u < 0 || u > 1) {
    u = u < 0 ? 0 : 1;
    v = from.v + (q - F * (u - from.u)) / G;
  }
  if (v < 0 || v > 1) {
    v = v < 0 ? 0 : 1;
    u = clamped(from.u + (p - F * (v - from.v)) / E);
  }
  next[0] = u; next[1] = v;
  return inside;
}

/** The same step confined to the edge u + v = 1 of a triangle. */
function stepOnDiagonal({ u, v, E, F, G }: MetricAt, p: number, q: number, next: Float64Array): void {
  const toEdge = 1 - u - v;
  next[0] = clamped(u + (p - q + (G - F) * toEdge) / (E - 2 * F + G));
  next[1] = 1 - next[0];
}

/** Descends from `start` for as long as the distance falls. */
export function invertOnSurface(jet: SurfaceJet, kind: PatchNet['kind'], target: Vec3, start: Uv): Foot<Uv> {
  const next = Float64Array.from(start);
  let best: Foot<Uv> = { at: start, distance: Infinity };
  for (let step = 0, halvings = 0; step < MOST_PATCH_STEPS; step++) {
    const [u, v] = next;
    const [point, su, sv] = jet(u, v);
    const gap = distance(point, target);
    if (!(gap < best.distance)) {
      if (gap === best.distance || ++halvings > MOST_HALVINGS) break;
      next.set([(u + best.at[0]) / 2, (v + best.at[1]) / 2]);
      continue;
    }
    best = { at: [u, v], distance: gap };
    const rest = subtract(target, point);
    const metric = { u, v, E: dot(su, su), F: dot(su, sv), G: dot(sv, sv) };
    if (!(metric.E * metric.G > metric.F * metric.F)) break;
    inversionStep(metric, dot(rest, su), dot(rest, sv), next);
    if (kind === 'triangle' && next[0] + next[1] > 1)
      stepOnDiagonal(metric, dot(rest, su), dot(rest, sv), next);
  }
  return best;
}

export function patchJet(net: PatchNet): SurfaceJet {
  return (u, v) => {
    const [[point, sv], [su]] = patchDerivatives(net, u, v, 1);
    return [point, su, sv];
  };
}

/** Descends from `start`, or else from the nearest of a grid of samples. */
export function invertOnPatch(net: PatchNet, target: Vec3, start: Uv = nearestSample(net, target)): Foot<Uv> {
  return invertOnSurface(patchJet(net), net.kind, target, start);
}

function nearestSample(net: PatchNet, target: Vec3): Uv {
  const count = Math.max(PATCH_SAMPLES, ...[net.degree].flat().map((degree) => degree + 1));
  let best: Foot<Uv> = { at: [0, 0], distance: Infinity };
  for (let j = 0; j < count; j++) {
    for (let i = 0; i < (net.kind === 'triangle' ? count - j : count); i++) {
      const at: Uv = [(i + 0.5) / count, (j + 0.5) / count];
      const gap = distance(evaluate(net, ...at), target);
      if (gap < best.distance) best = { at, distance: gap };
    }
  }
  return best.at;
}
