// From a curve in a surface's domain to an edge in space, over the same parameter.
import { endOf, startOf } from '../../construct/curves/chain.ts';
import type { PiecewiseCurve, PiecewiseSurface, Range } from '../../construct/surfaces/piecewise.ts';
import { addScaled, distance, pointAt, subtract, type Vec3 } from '../../math/vec3.ts';
import { UserError } from '../../support/user-error.ts';
import type { Path } from '../body.ts';
import { pathPoint, pieceAt, rangeOf } from '../evaluate.ts';
import { DOMAIN_AXES, MOST_ROUNDS, placeOf, type Chart } from './chart.ts';
import { fittedPath } from './fit.ts';
import { breaksWithin, mappedPath, pathBounds, pathOfCurve, straightPath } from './paths.ts';
import type { Side } from './sides.ts';
import { ASSEMBLY_TOLERANCES } from './tolerances.ts';
import { inverseOfPlane, knotCrossing } from './trace.ts';

/** The parameter that keeps its value along a path that runs from one end of a line to the other. */
export function heldAxisOf(chart: Chart, path: Path): number | undefined {
  const { min, max } = pathBounds(path);
  const [start, end] = [startOf(path.nets), endOf(path.nets)];
  const shares = DOMAIN_AXES.map((axis) => (max[axis] - min[axis]) / chart.width(axis));
  const held = shares[0] <= shares[1] ? 0 : 1;
  const run = Math.abs(end[1 - held] - start[1 - held]) / chart.width(1 - held);
  const isThin = shares[held] <= Math.min(ASSEMBLY_TOLERANCES.parameter, ASSEMBLY_TOLERANCES.crack * run);
  return run > 0 && isThin && shares[1 - held] - run <= ASSEMBLY_TOLERANCES.domain ? held : undefined;
}

/** A file's curve in the parameters of the patches. They differ from the file's where a span has a pace. */
export function pacedPath(chart: Chart, surface: PiecewiseSurface, curve: PiecewiseCurve): Path {
  const path = pathOfCurve(curve);
  const { min, max } = pathBounds(path);
  const isFar = ([from, to]: Range, axis: number): boolean =>
    !(Math.max(from - min[axis], max[axis] - to) <= MOST_ROUNDS * (to - from));
  if (chart.domain.some(isFar)) throw new UserError('its boundary runs off its surface');
  const spans = [surface.u, surface.v];
  if (!spans.some((own) => own.some(({ pace }) => pace))) return path;
  const pacedValue = (axis: number, value: number): number => {
    const inside = chart.wrapped(axis, value);
    const [span, share] = pieceAt(chart.breaks[axis], inside);
    const { from, to, pace } = spans[axis][span];
    return pace && share > 0 && share < 1 ? value + (pace(share) - share) * (to - from) : value;
  };
  const paced = ([u, v]: Vec3): Vec3 => [pacedValue(0, u), pacedValue(1, v), 0];
  if (heldAxisOf(chart, path) !== undefined)
    return straightPath(paced(startOf(path.nets)), paced(endOf(path.nets)));
  const at = (t: number): Vec3 => paced(pathPoint(path, t));
  return fittedPath(
    {
      at,
      isClose: (a, b) => distance(chart.point(a), chart.point(b)) <= chart.precision,
      kinkAmong: (steps, places) => knotCrossing(chart, at, steps, places),
    },
    breaksWithin(rangeOf(path), path.breaks),
  );
}

/** A side along an isoline, whose edge is exact. Its parameter is the one that runs. */
export function isolineSide(chart: Chart, held: number, start: Vec3, end: Vec3): Side {
  const [from, to] = [start[1 - held], end[1 - held]];
  const range = [Math.min(from, to), Math.max(from, to)] as const;
  const [cell] = chart.cells(held, start[held], start[held]);
  const isNear = (knot: number): boolean =>
    Math.abs(knot - start[held]) <= ASSEMBLY_TOLERANCES.parameter * chart.width(held);
  const value = [cell.from, cell.to].find(isNear) ?? start[held];
  return {
    edge: chart.isoline(held, value, range),
    path: straightPath(placeOf(held, value, range[0]), placeOf(held, value, range[1]), range),
    reversed: from > to,
  };
}

export function liftedSide(chart: Chart, path: Path): Side {
  const held = heldAxisOf(chart, path);
  if (held !== undefined) return isolineSide(chart, held, startOf(path.nets), endOf(path.nets));
  if (inverseOfPlane(chart)) {
    // Control points may lie outside the domain, where the chart would hold them back.
    const [origin, afterV, afterU] = [0, 1, 2].map((at) => pointAt(chart.surface.nets[0][0].points, at));
    const share = (place: Vec3, axis: number): number =>
      (place[axis] - chart.domain[axis][0]) / chart.width(axis);
    const lifted = (place: Vec3): Vec3 =>
      addScaled(
        addScaled(origin, subtract(afterU, origin), share(place, 0)),
        subtract(afterV, origin),
        share(place, 1),
      );
    return { edge: mappedPath(path, lifted), path, reversed: false };
  }
  const placeAt = (t: number): Vec3 => pathPoint(path, t);
  const edge = fittedPath(
    {
      at: (t) => chart.point(placeAt(t)),
      isClose: (a, b) => distance(a, b) <= chart.precision,
      kinkAmong: (steps) => knotCrossing(chart, placeAt, steps, steps.map(placeAt)),
    },
    breaksWithin(rangeOf(path), path.breaks),
  );
  return { edge, path, reversed: false };
}
