import type { CurveNet, Net, TensorNet } from '../../bezier/net.ts';
import { curveSegment, tensorSegment } from '../../bezier/split.ts';
import { curveOf, reversedChain } from '../curves/chain.ts';
import { IDENTITY, mapPoint, type Affine } from '../../math/affine.ts';
import { pointAt, setPointAt, type Vec3 } from '../../math/vec3.ts';
import { LIMITS } from '../../support/limits.ts';
import { counted } from '../../support/text.ts';
import { LimitError } from '../../support/user-error.ts';

export type Range = readonly [number, number];

/** The stretch of a file's own parameter that one Bézier piece covers. */
export interface Span {
  readonly from: number;
  readonly to: number;
  /** The order to which it continues the piece before it. Where knots do not say, it is measured. */
  readonly order?: number;
  /** From a share of the span to the piece's own parameter, where the two differ: an arc goes by its angle. */
  readonly pace?: (share: number) => number;
}

export interface PiecewiseCurve {
  readonly spans: readonly Span[];
  readonly nets: readonly CurveNet[];
}

export interface PiecewiseSurface {
  readonly u: readonly Span[];
  readonly v: readonly Span[];
  /** By span of u, then of v. */
  readonly nets: readonly (readonly TensorNet[])[];
}

/** What one file may still unfold into. A few lines can describe a great many pieces. */
export class Allowance {
  private points = 0;

  /** Call it before the pieces are made. */
  spend(pieces: number, pointsEach: number): void {
    if (pieces > LIMITS.shapes) throw tooManyShapes();
    this.points += pieces * pointsEach;
    if (this.points > LIMITS.controlPoints)
      throw new LimitError(`the file makes more than ${counted(LIMITS.controlPoints, 'control point')}.`);
  }
}

export function tooManyShapes(): LimitError {
  return new LimitError(`the file makes more than ${counted(LIMITS.shapes, 'patch')} and curves.`);
}

export function domainOf(spans: readonly Span[]): Range {
  return [spans[0].from, spans[spans.length - 1].to];
}

/** The same spans over another domain. */
export function stretched(spans: readonly Span[], [from, to]: Range): Span[] {
  const [low, high] = domainOf(spans);
  const moved = (value: number): number => from + ((value - low) / (high - low)) * (to - from);
  return spans.map((span) => ({ ...span, from: moved(span.from), to: moved(span.to) }));
}

interface Part {
  readonly span: Span;
  /** The piece that it is cut from, and the range of that piece's own parameter. */
  readonly source: number;
  readonly range: Range;
}

/** A cut within `tolerance` of the end of a span, or of another cut, is not made. */
function partsOf(spans: readonly Span[], degree: number, cuts: readonly number[], tolerance: number): Part[] {
  const sorted = [...cuts].sort((a, b) => a - b);
  let next = 0;
  return spans.flatMap((whole, source) => {
    const ends = [whole.from];
    for (; next < sorted.length && sorted[next] < whole.to - tolerance; next++) {
      if (sorted[next] > ends[ends.length - 1] + tolerance) ends.push(sorted[next]);
    }
    if (ends.length === 1) return [{ span: whole, source, range: [0, 1] as const }];
    const own = (value: number): number => {
      const share = (value - whole.from) / (whole.to - whole.from);
      return whole.pace && share > 0 && share < 1 ? whole.pace(share) : share;
    };
    return ends.map((from, at): Part => {
      const to = ends[at + 1] ?? whole.to;
      const range = [own(from), own(to)] as const;
      const pace = (share: number): number =>
        (own(from + share * (to - from)) - range[0]) / (range[1] - range[0]);
      const span = whole.pace ? { from, to, pace } : { from, to, order: at === 0 ? whole.order : degree - 1 };
      return { span, source, range };
    });
  });
}

const isWhole = ([from, to]: Range): boolean => from === 0 && to === 1;

export function cutCurve(curve: PiecewiseCurve, cuts: readonly number[], tolerance: number): PiecewiseCurve {
  const parts = partsOf(curve.spans, curve.nets[0].degree, cuts, tolerance);
  return {
    spans: parts.map(({ span }) => span),
    nets: parts.map(({ source, range }) =>
      isWhole(range) ? curve.nets[source] : curveSegment(curve.nets[source], ...range),
    ),
  };
}

/** `tolerance` is a share of each domain. */
export function cutSurface(
  surface: PiecewiseSurface,
  cuts: Readonly<Record<'u' | 'v', readonly number[]>>,
  tolerance: number,
  allowance: Allowance,
): PiecewiseSurface {
  const { degree } = surface.nets[0][0];
  const [inU, inV] = (['u', 'v'] as const).map((direction, axis) => {
    const [from, to] = domainOf(surface[direction]);
    return partsOf(surface[direction], degree[axis], cuts[direction], tolerance * (to - from));
  });
  allowance.spend(
    inU.length * inV.length - surface.u.length * surface.v.length,
    (degree[0] + 1) * (degree[1] + 1),
  );
  const nets = inU.map((u) =>
    inV.map((v) => {
      const whole = surface.nets[u.source][v.source];
      const strip = isWhole(u.range) ? whole : tensorSegment(whole, 'u', ...u.range);
      return isWhole(v.range) ? strip : tensorSegment(strip, 'v', ...v.range);
    }),
  );
  return { u: inU.map(({ span }) => span), v: inV.map(({ span }) => span), nets };
}

export function reversedSpans(spans: readonly Span[]): Span[] {
  const [low, high] = domainOf(spans);
  return spans
    .map(({ from, to, pace }, at) => ({
      from: low + (high - to),
      to: low + (high - from),
      order: spans[at + 1]?.order,
      pace: pace && ((share: number) => 1 - pace(1 - share)),
    }))
    .reverse();
}

export function reversedCurve({ spans, nets }: PiecewiseCurve): PiecewiseCurve {
  return { spans: reversedSpans(spans), nets: reversedChain(nets) };
}

/** One after the other, each over a stretch as long as its own domain. */
export function joinedCurves(curves: readonly PiecewiseCurve[]): PiecewiseCurve {
  let reached = 0;
  const spans = curves.flatMap((curve) => {
    const [from, to] = domainOf(curve.spans);
    return stretched(curve.spans, [reached, (reached += to - from)]);
  });
  return { spans, nets: curves.flatMap(({ nets }) => nets) };
}

export function polyline(points: readonly Vec3[]): PiecewiseCurve {
  const nets = points.slice(1).map((point, at) => curveOf([points[at], point]));
  return { spans: nets.map((_, at) => ({ from: at, to: at + 1, ...(at > 0 && { order: 0 }) })), nets };
}

export function mappedNet<Kind extends Net>(net: Kind, matrix: Affine): Kind {
  if (matrix === IDENTITY) return net;
  const points = new Float64Array(net.points.length);
  for (let at = 0; 3 * at < points.length; at++)
    setPointAt(points, at, mapPoint(matrix, pointAt(net.points, at)));
  return { ...net, points };
}

export function mappedCurve(curve: PiecewiseCurve, matrix: Affine): PiecewiseCurve {
  return { ...curve, nets: curve.nets.map((net) => mappedNet(net, matrix)) };
}

export function mappedSurface(surface: PiecewiseSurface, matrix: Affine): PiecewiseSurface {
  return { ...surface, nets: surface.nets.map((row) => row.map((net) => mappedNet(net, matrix))) };
}
