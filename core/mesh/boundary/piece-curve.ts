import { distanceToSegment } from '../../bezier/flatten.ts';
import type { CurveNet } from '../../bezier/net.ts';
import { distance, type Vec3 } from '../../math/vec3.ts';
import { pointOnCurve } from '../../bezier/curve-passages.ts';
import type { Piece } from '../../adjacency/edge-graph.ts';
import { unwarped, warped, warpOf } from '../surface/chart.ts';
import { peakBetween } from '../surface/quartic.ts';

const SAMPLES_PER_DEGREE = 4;

/** A piece of an edge, reparametrised over [0, 1] so that uneven weights do not crowd its shape at the ends. */
export class PieceCurve {
  private readonly piece: Piece;
  private readonly curve: CurveNet;
  private readonly warp: number;
  private readonly start: number;
  private readonly span: number;

  constructor(piece: Piece) {
    this.piece = piece;
    this.curve = piece.owner.curve;
    this.warp = warpOf(this.curve.weights, this.curve.degree + 1);
    this.start = unwarped(piece.from, this.warp);
    this.span = unwarped(piece.to, this.warp) - this.start;
  }

  /** The edge's own parameter. */
  parameterAt(s: number): number {
    if (s === 0 || s === 1) return s === 0 ? this.piece.from : this.piece.to;
    return warped(this.start + s * this.span, this.warp);
  }

  pointAt(s: number): Vec3 {
    return pointOnCurve(this.curve, this.parameterAt(s));
  }

  chordLength(from: number, to: number): number {
    return distance(this.pointAt(from), this.pointAt(to));
  }

  /** The largest distance from the curve to its chord, which also bounds that from the chord to the curve. */
  sag(from: number, to: number): number {
    const netSpan = (to - from) * this.span * Math.max(1, this.warp) * (this.curve.degree + 1);
    const steps = this.curve.degree === 1 ? 1 : 4 + 2 * Math.floor((netSpan * SAMPLES_PER_DEGREE) / 2);
    return sagOf((s) => this.pointAt(s), from, to, steps);
  }
}

/** The peak of a curve's distance from its chord, from even samples and a parabola through the highest. */
export function sagOf(pointAt: (t: number) => Vec3, from: number, to: number, steps: number): number {
  const [a, b] = [pointAt(from), pointAt(to)];
  const at = (step: number): number => distanceToSegment(pointAt(from + ((to - from) * step) / steps), a, b);
  let most = 0;
  for (let step = 1, before = 0, here = steps > 1 ? at(1) : 0; step < steps; step++) {
    const after = step + 1 < steps ? at(step + 1) : 0;
    const shift = peakBetween(before, here, after);
    most = Math.max(most, here, shift === 0 ? 0 : at(step + shift));
    before = here;
    here = after;
  }
  return most;
}
