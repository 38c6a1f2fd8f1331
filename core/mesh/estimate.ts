import { LIMITS } from '../support/limits.ts';
import { roundedNumber } from '../support/text.ts';
import { UserError } from '../support/user-error.ts';
import type { PatchAdjacency } from './boundary/patch-adjacency.ts';
import { PieceCurve } from './boundary/piece-curve.ts';
import type { MeshLimits } from './mesh.ts';
import { toChart, warped, widthAt } from './surface/chart.ts';
import { Sizing } from './surface/sizing.ts';
import { finestForNormals, type Surface } from './surface/surface.ts';

/** The mean area of a triangle in the sizing metric, as measured. The equilateral ideal is 1.3. */
const TRIANGLE_AREA = { adaptive: 0.95, grid: 0.6 } as const;

/** The mean length of a segment of the boundary in that metric. */
const SEGMENT_LENGTH = 1.8;

/** The metric is sampled about this often in all, and between 2 × 2 and 24 × 24 times on a patch. */
const SAMPLES = 1_500;

/** Only below this tolerance, of the model's diagonal, can outlines alone come to millions of triangles. */
const OUTLINES_COUNT = 1e-7;

/** A suggestion aims this far below the limit, so that it works although counts are estimated. */
const HEADROOM = 0.7;

/** The number of triangles that a patch will need, from the integral of the sizing metric. */
export function estimateTriangles(
  adjacency: PatchAdjacency,
  limits: MeshLimits,
  quads: boolean,
): Float64Array {
  const sizing = new Sizing(limits);
  const steps = samplingSteps(adjacency.meshed.length);
  const estimates = new Float64Array(adjacency.surfaces.length);
  for (const patch of adjacency.meshed) {
    const outline =
      limits.tolerance < OUTLINES_COUNT * adjacency.size
        ? outlineSegments(adjacency.surfaces[patch], limits.tolerance)
        : 0;
    estimates[patch] = Math.max(outline, trianglesOver(adjacency.surfaces[patch], sizing, steps, quads));
  }
  return estimates;
}

export function samplingSteps(surfaces: number): number {
  return Math.min(24, Math.max(2, Math.floor(Math.sqrt(SAMPLES / surfaces))));
}

/** What the curvature of a whole surface asks for. */
export function trianglesOver(surface: Surface, sizing: Sizing, steps: number, quads: boolean): number {
  const { area, alongU, alongV } = extentOf(surface, sizing, steps, sizing.limits);
  const inner = quads ? Math.max(area, alongU * alongV) / TRIANGLE_AREA.grid : area / TRIANGLE_AREA.adaptive;
  return Math.max(2, inner, (2 * (alongU + alongV)) / SEGMENT_LENGTH);
}

/** On a flat patch the metric is zero, but each segment of its boundary still needs a triangle. */
function outlineSegments({ edges }: Surface, tolerance: number): number {
  let segments = 0;
  for (const piece of edges.flatMap((edge) => edge?.pieces ?? [])) {
    const curve = new PieceCurve(piece);
    const steps = piece.owner.curve.degree;
    for (let step = 0; step < steps; step++)
      segments += Math.sqrt(curve.sag(step / steps, (step + 1) / steps) / tolerance);
  }
  return segments;
}

/** A patch's area in the metric, and the mean length of its parameter lines. */
function extentOf(
  surface: Surface,
  sizing: Sizing,
  steps: number,
  { tolerance, maxEdge = Infinity }: MeshLimits,
): { area: number; alongU: number; alongV: number } {
  const { chart } = surface;
  const { probe, needed } = sizing;
  const placeAt = (s: number, t: number): [number, number] =>
    toChart(chart, warped(s / steps, chart.warpU), warped(t / steps, chart.warpV));
  const finest = Math.min(finestForNormals(surface, tolerance), maxEdge / 2);
  let [area, alongU, alongV] = [0, 0, 0];
  for (let i = 0.5; i < steps; i++) {
    for (let j = 0.5; j < steps; j++) {
      const place = placeAt(i, j);
      sizing.at(surface, ...place);
      // The metric is unbounded beside a fold, where the mesher stops at its smallest triangle.
      const densest = chart.warpU + chart.warpV > 0 ? Infinity : (probe.E * probe.G) / finest ** 4;
      const density = Math.min(Math.max(0, needed.determinant()), densest);
      area += Math.sqrt(density) * widthAt(chart, place[chart.axis]);
      const lengthOf = (from: [number, number], to: [number, number]): number =>
        Math.sqrt(Math.max(0, needed.of(to[0] - from[0], to[1] - from[1])));
      alongU += lengthOf(placeAt(i - 0.5, j), placeAt(i + 0.5, j));
      alongV += lengthOf(placeAt(i, j - 0.5), placeAt(i, j + 0.5));
    }
  }
  return { area: area / steps ** 2, alongU: alongU / steps, alongV: alongV / steps };
}

/** A request for more triangles than `LIMITS.triangles`. */
export class TooManyTriangles extends UserError {
  /** Limits near those asked for that would work. */
  readonly suggestion: MeshLimits;

  constructor(count: number, asked: MeshLimits, suggestion: MeshLimits) {
    const changes = [
      suggestion.tolerance !== asked.tolerance && `a tolerance of ${roundedNumber(suggestion.tolerance)}`,
      suggestion.maxEdge !== asked.maxEdge && `a longest edge of ${roundedNumber(suggestion.maxEdge ?? 0)}`,
      suggestion.maxAngle !== asked.maxAngle &&
        `a largest angle of ${roundedNumber(((suggestion.maxAngle ?? 0) * 180) / Math.PI)}°`,
    ].filter(Boolean);
    const millions = (triangles: number): string =>
      `${Number((triangles / 1e6).toPrecision(2)).toLocaleString('en-US')} million`;
    super(
      `This mesh would need about ${millions(count)} triangles, and the limit is ${millions(LIMITS.triangles)}. ` +
        `It would work with ${changes.join(' and ')}.`,
    );
    this.suggestion = suggestion;
  }
}

/** Loosens the limits that cause the most triangles, in round numbers, until `countAt` is well below the limit. */
export function workableLimits(asked: MeshLimits, countAt: (limits: MeshLimits) => number): MeshLimits {
  const target = HEADROOM * LIMITS.triangles;
  const degrees = 180 / Math.PI;
  let limits = asked;
  for (
    let count = countAt(limits), round = 0;
    count > target && round < 64;
    count = countAt(limits), round++
  ) {
    const { tolerance, maxEdge, maxAngle } = limits;
    const byDistance = countAt({ tolerance });
    const byEdge = maxEdge === undefined ? 0 : countAt({ tolerance, maxEdge });
    const byAngle = maxAngle === undefined ? 0 : countAt({ tolerance, maxAngle });
    if (byDistance > target || 2 * byDistance > count) {
      limits = { ...limits, tolerance: roundedUp(tolerance * Math.max(1.1, byDistance / target)) };
    } else if (maxEdge !== undefined && byEdge >= byAngle) {
      limits = { ...limits, maxEdge: roundedUp(maxEdge * Math.sqrt(Math.max(1.1, byEdge / target))) };
    } else if (maxAngle !== undefined) {
      const angle = roundedUp(degrees * maxAngle * Math.sqrt(Math.max(1.1, byAngle / target)));
      limits = { ...limits, maxAngle: angle / degrees };
    }
  }
  return limits;
}

/** Rounding to two digits takes off less than 5%. */
function roundedUp(value: number): number {
  return Number((1.05 * value).toPrecision(2));
}
