// Splines as IGES and OBJ list them.
import { asTensor } from '../../bezier/as-tensor.ts';
import { pickPoints, type ControlPoints } from '../../bezier/net.ts';
import { uFastest } from '../../construct/surfaces/b-spline-pieces.ts';
import { netOf, type Shape } from '../../model/shapes.ts';
import { stretchedPath } from '../../topology/assemble/paths.ts';
import type { Path } from '../../topology/body.ts';
import { rangeOf } from '../../topology/evaluate.ts';
import { controlCount, splineOfPath, type Spline } from '../../topology/splines.ts';
import { bezierKnots } from './b-splines.ts';

/** Of one piece, with the shape's own numbers. */
export function splineOfShape(shape: Shape): Spline {
  const { degree, points, weights } = shape.kind === 'curve' ? netOf(shape) : asTensor(netOf(shape));
  const bases = [degree].flat().map((own) => ({ degree: own, knots: bezierKnots(own) }));
  return { bases, points, weights, gap: 0 };
}

/** An edge or a trim, running as its loop does. */
export function splineInLoop(path: Path, reversed: boolean): Spline {
  const [from, to] = rangeOf(path);
  return splineOfPath(reversed ? stretchedPath(path, [to, from]) : path);
}

export function withUFastest(spline: Spline): ControlPoints {
  const [m, n] = spline.bases.map(controlCount);
  return n === undefined ? spline : pickPoints(spline, uFastest([m - 1, n - 1]));
}

/** The first and the last knot in each direction. */
export function rangesOf({ bases }: Spline): number[] {
  return bases.flatMap(({ knots }) => rangeOf({ breaks: knots }));
}
