import { distanceToSegment } from '../../bezier/flatten.ts';
import type { CurveNet } from '../../bezier/net.ts';
import { distance, pointAt, type Vec3 } from '../../math/vec3.ts';
import { pointOnCurve, putPointOnCurve } from '../../bezier/curve-passages.ts';
import type { Piece } from '../../adjacency/edge-graph.ts';
import { unwarped, warped, warpOf } from '../surface/chart.ts';
import { peakBetween } from '../surface/quartic.ts';

const SAMPLES_PER_DEGREE = 4;

/** The ends of the chord that is being measured, and a sample. */
const places = new Float64Array(9);

/** A piece of an edge, reparametrised over [0, 1] so that uneven weights do not crowd its shape at the ends. */
export class PieceCurve {
  private readonly piece: Piece;
  private readonly curve: CurveNet;
  private readonly warp: number;
  private readonly start: number;
  private readonly span: number;
  private from = 0.5;
  private step = 0.5;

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
    this.place(from, 0);
    this.place(to, 3);
    return distance(pointAt(places, 0), pointAt(places, 1));
  }

  /** The largest distance from the curve to its chord, which also bounds that from the chord to the curve. */
  sag(from: number, to: number): number {
    const netSpan = (to - from) * this.span * Math.max(1, this.warp) * (this.curve.degree + 1);
    const steps = this.curve.degree === 1 ? 1 : 4 + 2 * Math.floor((netSpan * SAMPLES_PER_DEGREE) / 2);
    this.from = from;
    this.step = (to - from) / steps;
    this.place(from, 0);
    this.place(to, 3);
    return peakOf(this, steps);
  }

  /** The distance from the chord that `sag` measures, so many steps along it. Like `place`, it makes no vectors. */
  // prettier-ignore
  gapAt(steps: number): number {
    this.place(this.from + steps * this.step, 6);
    const cx = places[3] - places[0], cy = places[4] - places[1], cz = places[5] - places[2];
    const px = places[6] - places[0], py = places[7] - places[1], pz = places[8] - places[2];
    const share = (px * cx + py * cy + pz * cz) / (cx * cx + cy * cy + cz * cz);
    const along = share > 0 ? Math.min(share, 1) : 0;
    const x = px - along * cx, y = py - along * cy, z = pz - along * cz;
    return Math.sqrt(x * x + y * y + z * z);
  }

  private place(s: number, at: number): void {
    putPointOnCurve(this.curve, this.parameterAt(s), places, at);
  }
}

/** The peak of a curve's distance from its chord. */
export function sagOf(pointOf: (t: number) => Vec3, from: number, to: number, steps: number): number {
  const [a, b] = [pointOf(from), pointOf(to)];
  return peakOf(
    { gapAt: (step) => distanceToSegment(pointOf(from + ((to - from) * step) / steps), a, b) },
    steps,
  );
}

/** From even samples, and a parabola through the highest. */
function peakOf(curve: { gapAt(steps: number): number }, steps: number): number {
  let most = 0;
  for (let step = 1, before = 0, here = steps > 1 ? curve.gapAt(1) : 0; step < steps; step++) {
    const after = step + 1 < steps ? curve.gapAt(step + 1) : 0;
    const shift = peakBetween(before, here, after);
    most = Math.max(most, here, shift === 0 ? 0 : curve.gapAt(step + shift));
    before = here;
    here = after;
  }
  return most;
}
