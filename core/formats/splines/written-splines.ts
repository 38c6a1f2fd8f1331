// Splines as IGES and OBJ list them.
import { asTensor } from '../../bezier/as-tensor.ts';
import { pickPoints, type ControlPoints } from '../../bezier/net.ts';
import { uFastest } from '../../construct/surfaces/b-spline-pieces.ts';
import { netOf, type Shape } from '../../model/shapes.ts';
import { stretchedPath } from '../../topology/assemble/paths.ts';
import type { Path } from '../../topology/body.ts';
import { evenPath, rangeOf } from '../../topology/evaluate.ts';
import { controlCount, splineOfPath, splineOfSurface, type Spline } from '../../topology/splines.ts';

/** Of one piece, with the shape's own numbers. */
export function splineOfShape(shape: Shape): Spline {
  return shape.kind === 'curve'
    ? splineOfPath(evenPath([netOf(shape)]))
    : splineOfSurface({ u: [0, 1], v: [0, 1], nets: [[asTensor(netOf(shape))]] });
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
