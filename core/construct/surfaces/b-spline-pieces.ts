// B-spline curves and surfaces as Bézier pieces, exactly. The arguments must be valid: readers check them first.
import { combinationOf, combine, type Combination } from '../../bezier/combine.ts';
import { pickPoints, type ControlPoints, type CurveNet, type TensorNet } from '../../bezier/net.ts';
import { splinePieces, type SplinePiece } from '../curves/b-spline.ts';
import type { PiecewiseCurve, PiecewiseSurface, Range, Span } from './piecewise.ts';

/** One direction of a B-spline, with `knots.length − degree − 1` control points. */
export interface Basis {
  readonly degree: number;
  readonly knots: readonly number[];
  /** The part of the domain that is used; without it, the whole. */
  readonly range?: Range;
}

/** One piece, whose control points are its Bézier points already. */
function isBezier({ degree, knots, range }: Basis): boolean {
  const [from, to] = range ?? [knots[degree], knots[degree + 1]];
  return knots.length === 2 * degree + 2 && knots[0] === from && knots[knots.length - 1] === to;
}

function wholeSpan({ knots }: Basis): Span[] {
  return [{ from: knots[0], to: knots[knots.length - 1] }];
}

/** A knot of multiplicity m leaves continuity of order degree − m; below 0 the pieces may be apart. */
function spansOf(pieces: readonly SplinePiece[], degree: number): Span[] {
  return pieces.map(({ from, to, first }, at) => {
    const order = at > 0 ? degree - (first - pieces[at - 1].first) : -1;
    return order < 0 ? { from, to } : { from, to, order };
  });
}

export function bezierCurves(basis: Basis, control: ControlPoints): PiecewiseCurve {
  const { degree } = basis;
  if (isBezier(basis)) return { spans: wholeSpan(basis), nets: [{ kind: 'curve', degree, ...control }] };
  const pieces = splinePieces(basis.knots, degree, basis.range);
  const nets = pieces.map(({ first, map }): CurveNet => {
    const rows = map.map((factors) => combinationOf(factors, (k) => first + k));
    return { kind: 'curve', degree, ...combine(control, rows) };
  });
  return { spans: spansOf(pieces, degree), nets };
}

/** The control points are listed with u fastest, as IGES and OBJ have them. */
export function bezierPatches([u, v]: readonly Basis[], control: ControlPoints): PiecewiseSurface {
  const degree = [u.degree, v.degree] as const;
  if (isBezier(u) && isBezier(v)) {
    const net: TensorNet = { kind: 'tensor', degree, ...pickPoints(control, uFastest([v.degree, u.degree])) };
    return { u: wholeSpan(u), v: wholeSpan(v), nets: [[net]] };
  }
  const [inU, inV] = [u, v].map((basis) => splinePieces(basis.knots, basis.degree, basis.range));
  const [across, along] = [u, v].map((basis) => basis.knots.length - basis.degree - 1);
  const nets = inU.map((piece) => {
    const stripRows = piece.map.flatMap((factors) =>
      Array.from({ length: along }, (_, j) => combinationOf(factors, (k) => j * across + piece.first + k)),
    );
    const strip = combine(control, stripRows);
    return inV.map(({ first, map }): TensorNet => {
      const rows: Combination[] = [];
      for (let i = 0; i <= u.degree; i++) {
        for (const factors of map) rows.push(combinationOf(factors, (k) => i * along + first + k));
      }
      return { kind: 'tensor', degree, ...combine(strip, rows) };
    });
  });
  return { u: spansOf(inU, u.degree), v: spansOf(inV, v.degree), nets };
}

/** The places of a patch's points in the order of IGES and OBJ. */
export function uFastest([m, n]: readonly [number, number]): number[] {
  return Array.from(
    { length: (m + 1) * (n + 1) },
    (_, at) => (at % (m + 1)) * (n + 1) + Math.floor(at / (m + 1)),
  );
}
