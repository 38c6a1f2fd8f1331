import type { MeshLimits } from '../mesh.ts';
import { toleranceBeside } from '../tolerances.ts';
import { Facet, FACING, SMALL_SPAN } from './facet.ts';
import { peakBetween, Quartic } from './quartic.ts';
import { finestForNormals, type Surface } from './surface.ts';
import type { Vertices } from './vertices.ts';

/** When the quartic model of a small triangle's error is accurate enough to replace dense sampling. */
const QUARTIC_LIMITS = {
  /** The largest tangential offset at an edge's middle, as a share of the edge. */
  tangential: 0.06,
  /** The largest quartic term, as a share of the tolerance. */
  fitError: 0.12,
} as const;

/** Otherwise an edge is sampled this often for each leg of the control net that it spans, within these bounds. */
const STEPS = { perLeg: 3, fewest: 6, most: 80 } as const;

/** A predicted peak above this share of the tolerance is checked by a sample there. */
const CLOSE = 0.85;

/** `worst` when it is on none of the three edges. */
export const INSIDE = 3;

/** Finds the largest distance between one triangle and the surface, and compares the triangle with the limits. */
export class ErrorEstimator {
  readonly facet: Facet;
  deviation = 0.5;
  /** The edge that breaks the limits most, or `INSIDE`. */
  worst = 0;
  /** The triangle is a sliver, or faces away from the surface although that does not fold there. */
  misoriented = false;
  /** The signed distance at the middle of each edge. Set an entry to NaN first, unless that edge has passed. */
  readonly midpointErrors = new Float64Array(3);

  /** A deviation that the mesh is known to have. Those below it need only be bounded. */
  known = 0.5;

  private readonly vertices: Vertices;
  private readonly limits: MeshLimits;
  /** That of the limits, less the gap at the triangle's corners. */
  private tolerance = 0.5;
  /** The distance at which measuring stops. */
  private enough = 0.5;
  private readonly quartic = new Quartic();
  private readonly samples = new Float64Array(STEPS.most + 1);

  constructor(vertices: Vertices, limits: MeshLimits) {
    this.vertices = vertices;
    this.limits = limits;
    this.facet = new Facet(vertices);
    this.known = 0;
  }

  /**
   * The triangle's error over what the limits allow, which grows like its area: up to 1 it meets them. Measuring
   * stops as soon as the result is known to exceed `enough`.
   */
  excess(surface: Surface, a: number, b: number, c: number, enough: number): number {
    const { vertices, facet } = this;
    const { maxAngle, maxEdge } = this.limits;
    const gap = Math.max(vertices.gaps[a], vertices.gaps[b], vertices.gaps[c]);
    const tolerance = (this.tolerance = toleranceBeside(gap, this.limits.tolerance));
    facet.set(a, b, c);
    facet.addSpans(surface);
    this.misoriented = facet.flat || (!facet.facing && facet.turn < 2 - 2 * FACING);
    // A whole face can turn right round within one triangle without any fold.
    this.misoriented ||= facet.backward && surface.grid !== undefined;
    this.enough = enough * tolerance;
    this.scan(surface);
    if (facet.facing && facet.facesAway) {
      facet.facing = false;
      this.scan(surface);
    }
    if (!facet.facing) this.midpointErrors.fill(NaN);
    if (surface.thickness > 0 || maxAngle !== undefined || maxEdge !== undefined)
      return this.withOtherLimits(surface, gap);
    const excess = this.deviation / tolerance;
    this.deviation += gap;
    return excess;
  }

  private withOtherLimits(surface: Surface, gap: number): number {
    const { facet, tolerance } = this;
    const { turn, mostTurned } = facet;
    const { maxAngle, maxEdge } = this.limits;
    // The back of a wall sags by a further thickness·θ²/6, where θ is the turn of the normal.
    const longest = Math.min(
      facet.lengths[facet.longestEdge] + 2 * gap,
      2 * facet.lengths[facet.longestEdge],
    );
    const resolved = facet.height > finestForNormals(surface, tolerance);
    const sag = resolved ? (surface.thickness * turn) / 6 : 0;
    if (sag > 0)
      for (let edge = 0; edge < 3; edge++) this.note(Math.abs(this.midpointErrors[edge]) || 0, edge);
    if (sag > this.deviation) this.worst = mostTurned;
    this.deviation += sag;
    let excess = this.deviation / tolerance;
    this.deviation += gap;
    if (maxAngle !== undefined && resolved) {
      const byAngle = turn / (2 - 2 * Math.cos(maxAngle));
      if (byAngle > excess) [excess, this.worst] = [byAngle, mostTurned];
    }
    if (maxEdge !== undefined && (longest / maxEdge) ** 2 > excess) {
      [excess, this.worst] = [(longest / maxEdge) ** 2, facet.longestEdge];
    }
    return excess;
  }

  private scan(surface: Surface): void {
    const { facet, quartic, midpointErrors, enough } = this;
    const { facing, corners, spans, slopes } = facet;
    const { sides } = this.vertices;
    const fitError = QUARTIC_LIMITS.fitError * this.tolerance;
    this.deviation = 0;
    this.worst = facet.longestEdge;
    let fits = facing;
    for (let turn = 0, edge = facet.longestEdge; turn < 3; turn++, edge = edge === 2 ? 0 : edge + 1) {
      const passed = facing && !Number.isNaN(midpointErrors[edge]);
      let usesQuartic = facing && spans[edge] <= SMALL_SPAN;
      if (!passed) {
        const middle = facet.distanceAt(surface, edge === 2 ? 0 : 0.5, edge === 0 ? 0 : 0.5);
        this.note(Math.abs(middle), edge);
        if (this.deviation > enough) return;
        midpointErrors[edge] = facet.normalOffset;
        const mostSlide = QUARTIC_LIMITS.tangential * facet.lengths[edge];
        usesQuartic &&= facet.squaredSlide < mostSlide * mostSlide;
        // A boundary segment's distance from its curve was bounded when the boundary was sampled.
        usesQuartic &&=
          Math.abs(middle - facet.normalOffset) < fitError / 8 ||
          (sides[corners[edge]] & sides[corners[edge + 1]]) !== 0;
      }
      usesQuartic &&=
        quartic.fitEdge(edge, midpointErrors[edge], slopes[2 * edge], slopes[2 * edge + 1]) < fitError;
      fits &&= usesQuartic;
      if (passed) continue;
      this.note(
        usesQuartic ? quartic.peakOnEdge(edge) : this.scanEdge(surface, edge, stepsFor(spans[edge]), enough),
        edge,
      );
      if (this.deviation > enough) return;
    }
    const centre = facet.distanceAt(surface, 1 / 3, 1 / 3);
    if (fits && quartic.fitCentre(centre) < 2 * fitError) {
      // Where no peak could come close to the tolerance, or pass one that was found before, its place does not matter.
      const bound = quartic.bound();
      if (bound <= CLOSE * this.tolerance && bound <= this.known && surface.thickness === 0)
        return this.note(bound, INSIDE);
      this.checkPeak(surface, Math.abs(centre));
    } else
      this.scanInside(surface, Math.abs(centre), stepsFor(Math.max(spans[0], spans[1], spans[2])), enough);
  }

  private checkPeak(surface: Surface, centre: number): void {
    const { quartic } = this;
    quartic.findPeakInside();
    const { peak } = quartic;
    const isClose = peak > this.deviation && peak > CLOSE * this.tolerance && peak > centre * 1.02;
    this.note(Math.max(peak, centre), INSIDE);
    if (isClose) this.note(Math.abs(this.facet.distanceAt(surface, quartic.peakB, quartic.peakC)), INSIDE);
  }

  private note(distance: number, place: number): void {
    if (distance <= this.deviation) return;
    this.deviation = distance;
    this.worst = place;
  }

  private scanEdge(surface: Surface, edge: number, steps: number, enough: number): number {
    const { samples, facet } = this;
    samples[0] = samples[steps] = 0;
    let most = 0;
    for (let step = 1; step < steps; step++) {
      samples[step] = Math.abs(facet.onEdge(surface, edge, step / steps));
      most = Math.max(most, samples[step]);
      if (most > enough) return most;
    }
    for (let step = 1; step < steps; step++) {
      const shift = peakBetween(samples[step - 1], samples[step], samples[step + 1]);
      if (shift === 0 || samples[step] < this.tolerance / 2) continue;
      most = Math.max(most, Math.abs(facet.onEdge(surface, edge, (step + shift) / steps)));
    }
    return most;
  }

  private scanInside(surface: Surface, most: number, edgeSteps: number, enough: number): void {
    const { facet } = this;
    const steps = Math.ceil(edgeSteps * 0.75);
    let b = 1 / 3;
    let c = 1 / 3;
    for (let i = 1; i < steps && most <= enough; i++) {
      for (let j = 1; i + j < steps; j++) {
        const distance = Math.abs(facet.distanceAt(surface, i / steps, j / steps));
        if (distance > most) [most, b, c] = [distance, i / steps, j / steps];
      }
    }
    // The peak is sought near the best sample, by a parabola along each of three directions.
    for (let direction = 0; direction < 3 && most <= enough && most > CLOSE * this.tolerance; direction++) {
      const alongB = direction === 1 ? 0 : 1;
      const alongC = direction === 2 ? -1 : direction;
      const step = Math.min(0.6 / steps, b, c, 1 - b - c);
      const before = Math.abs(facet.distanceAt(surface, b - step * alongB, c - step * alongC));
      const after = Math.abs(facet.distanceAt(surface, b + step * alongB, c + step * alongC));
      const shift = peakBetween(before, most, after);
      const rising = before > most || after > most;
      const move = step * (rising ? Math.sign(after - before) : shift);
      most = rising ? Math.max(before, after) : most + ((after - before) * shift) / 4;
      b += move * alongB;
      c += move * alongC;
    }
    this.note(most, INSIDE);
  }
}

function stepsFor(netSpan: number): number {
  return Math.min(STEPS.most, Math.max(STEPS.fewest, Math.ceil(netSpan * STEPS.perLeg)));
}
