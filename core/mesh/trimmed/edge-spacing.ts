import { distanceToSegment } from '../../bezier/flatten.ts';
import { distance, type Vec3 } from '../../math/vec3.ts';
import { pairKey } from '../boundary/duplicate-edges.ts';
import { ALLOWED, equidistributed } from '../boundary/spacing.ts';
import type { MeshLimits } from '../mesh.ts';
import { toChart } from '../surface/chart.ts';
import type { Sizing } from '../surface/sizing.ts';
import { finestForNormals } from '../surface/surface.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';
import type { Border } from './borders.ts';
import { chartPlaceOn, parametersOn, type Region } from './regions.ts';
import type { SharedCurve } from './shared-curves.ts';

/** However coarse the mesh, a trim stays this near its segment in the chart, or the polygon could enclose nothing. */
const MOST_BULGE = 0.15;

/** A region beside a curve, with the metric of its own limits. */
export interface CurveUse {
  readonly region: Region;
  readonly border: Border;
  readonly sizing: Sizing;
}

/**
 * How many segments each stretch between a curve's present points needs so that no two join the same points: three
 * if it is closed, and two if another has the same ends.
 */
export function fewestSegments(curves: Iterable<SharedCurve>): (start: number, end: number) => number {
  const counts = new Map<number, number>();
  for (const { points } of curves) {
    for (let at = 1; at < points.length; at++) {
      const pair = pairKey(points[at - 1], points[at]);
      counts.set(pair, (counts.get(pair) ?? 0) + 1);
    }
  }
  return (start, end) => (start === end ? 3 : Math.min(2, counts.get(pairKey(start, end)) ?? 1));
}

/** Gives a curve as few points as its own sag and the regions beside it allow. Returns the largest sag that is left. */
export function spacePoints(
  curve: SharedCurve,
  uses: readonly CurveUse[],
  fewest: (start: number, end: number) => number,
): number {
  const limits = uses
    .map(({ sizing }) => sizing.limits)
    .reduce((a, b) => (b.tolerance < a.tolerance ? b : a));
  const [fixed, ends] = [[...curve.breaks], [...curve.points]];
  let deviation = 0;
  for (let at = 1; at < fixed.length; at++) {
    const [start, end] = [fixed[at - 1], fixed[at]];
    const beside = uses.filter(
      ({ region, border: { from, to } }) =>
        !region.isLinear && Math.min(from, to) <= start && Math.max(from, to) >= end,
    );
    const parameterAt = (share: number): number => (share === 1 ? end : start + share * (end - start));
    // By the share at which each segment starts. The last round leaves those of the final segments.
    const sags = new Map<number, number>();
    const needOf = (from: number, to: number): number => {
      const sag = curve.sag(parameterAt(from), parameterAt(to));
      sags.set(from, sag);
      return segmentsNeeded(curve, beside, limits, parameterAt(from), parameterAt(to), sag);
    };
    const halved = (from: number, to: number): number[] =>
      needOf(from, to) <= ALLOWED || to - from < MESH_TOLERANCES.chartLength
        ? [from]
        : [...halved(from, (from + to) / 2), ...halved((from + to) / 2, to)];
    const { breaks, passes } = equidistributed(needOf, fewest(ends[at - 1], ends[at]));
    for (const share of passes
      ? breaks.slice(0, -1)
      : breaks.slice(1).flatMap((to, k) => halved(breaks[k], to))) {
      curve.cut(parameterAt(share));
      deviation = Math.max(deviation, sags.get(share) ?? 0);
    }
  }
  return deviation;
}

/** Into how many segments this one would have to be cut. */
function segmentsNeeded(
  curve: SharedCurve,
  uses: readonly CurveUse[],
  { tolerance, maxAngle, maxEdge }: MeshLimits,
  from: number,
  to: number,
  sag: number,
): number {
  const length = curve.chordLength(from, to);
  const forCurve = Math.max(Math.sqrt(sag / tolerance), maxEdge === undefined ? 0 : length / maxEdge);
  // A straight edge needs points too where the surface twists about it.
  let [forSurfaces, forChart, finest] = [0, 0, tolerance];
  for (const { region, border, sizing } of uses) {
    const { surface } = region;
    const [start, end] = [parametersOn(region, border, from), parametersOn(region, border, to)];
    const [a, b] = [toChart(surface.chart, ...start), toChart(surface.chart, ...end)];
    const middle = chartPlaceOn(region, border, (from + to) / 2);
    forChart = Math.max(
      forChart,
      Math.sqrt(distanceToSegment([...middle, 0], [...a, 0], [...b, 0]) / MOST_BULGE),
    );
    sizing.at(surface, ...middle);
    forSurfaces = Math.max(forSurfaces, Math.sqrt(sizing.needed.of(b[0] - a[0], b[1] - a[1])) / 2 || 0);
    if (maxAngle === undefined && surface.thickness === 0) continue;
    finest = Math.min(finest, finestForNormals(surface, tolerance));
    const normals = [start, end].flatMap(([u, v]): Vec3[] => {
      const { probe } = sizing;
      probe.at(surface, u, v);
      return probe.regular ? [[probe.nx, probe.ny, probe.nz]] : [];
    });
    const turn = normals.length === 2 ? distance(normals[0], normals[1]) : 0;
    const withWall = Math.sqrt((sag + (surface.thickness * turn * turn) / 6) / tolerance);
    forSurfaces = Math.max(
      forSurfaces,
      withWall,
      maxAngle === undefined ? 0 : turn / (2 * Math.sin(maxAngle / 2)),
    );
  }
  return Math.max(forCurve, forChart, Math.min(forSurfaces, length / finest));
}
