import { homogeneous } from '../../../bezier/net.ts';
import { controlCount, type Spline } from '../../../topology/splines.ts';
import { integers, NO_BOX, object, reals, version, type Part } from './archive.ts';

/** A curve or a surface. openNURBS has no first and last knot, and its points are multiplied by their weights. */
export function nurbs(spline: Spline, dimension: 2 | 3 = 3): Part {
  const { bases, points, weights } = spline;
  const values = homogeneous(spline).filter((_, at) => (at % 4 === 3 ? weights : at % 4 < dimension));
  return object(bases.length === 1 ? 'curve' : 'surface', [
    version(1, 0),
    integers(
      dimension,
      weights ? 1 : 0,
      ...bases.map(({ degree }) => degree + 1),
      ...bases.map(controlCount),
      0,
      0,
    ),
    NO_BOX,
    ...bases.flatMap(({ knots }) => [integers(knots.length - 2), reals(knots.slice(1, -1))]),
    integers(points.length / 3),
    reals(values),
  ]);
}
