import {
  joinedCurves,
  polyline,
  reversedCurve,
  type PiecewiseCurve,
} from '../../../construct/surfaces/piecewise.ts';
import { distance, type Vec3 } from '../../../math/vec3.ts';
import { fittedPath } from '../../../topology/assemble/fit.ts';
import { curveOfPath, pathOfCurve, stepsOver } from '../../../topology/assemble/paths.ts';
import { ASSEMBLY_TOLERANCES } from '../../../topology/assemble/tolerances.ts';
import { pathPoint } from '../../../topology/evaluate.ts';
import {
  backwards,
  bounded,
  framed,
  line,
  mapped,
  UNIT_HYPERBOLA,
  UNIT_PARABOLA,
  unitCircle,
  type Carrier,
} from './carriers.ts';
import type { Entity } from './entity.ts';
import type { Geometry } from './geometry.ts';
import { frameOf, matrixOf, vectorOf } from './placement.ts';
import { readSplineCurve, SPLINE_CURVES } from './splines.ts';
import { isReference } from './values.ts';

type CurveReader = (entity: Entity, geometry: Geometry) => Carrier;

const alike = (types: readonly string[], read: CurveReader): Record<string, CurveReader> =>
  Object.fromEntries(types.map((type) => [type, read]));

const conic = (plain: Carrier, entity: Entity, second: number): Carrier =>
  framed(plain, frameOf(entity.entity(1)), entity.number(2), entity.number(second));

export const CURVE_READERS: Readonly<Record<string, CurveReader>> = {
  LINE: (entity) => line(entity.entity(1).coordinates(), vectorOf(entity.entity(2))),
  CIRCLE: (entity, { units }) => conic(unitCircle(units.radians), entity, 2),
  ELLIPSE: (entity, { units }) => conic(unitCircle(units.radians), entity, 3),
  PARABOLA: (entity) => conic(UNIT_PARABOLA, entity, 2),
  HYPERBOLA: (entity) => conic(UNIT_HYPERBOLA, entity, 3),
  POLYLINE(entity) {
    const points = entity.entities(1).map((point) => point.coordinates());
    if (points.length < 2) throw entity.error('has fewer than two points');
    return bounded(polyline(points));
  },
  TRIMMED_CURVE: trimmed,
  CURVE_REPLICA: (entity, geometry) =>
    mapped(geometry.curve(entity.entity(1)), matrixOf(entity.entity(2), 1)),
  ...alike(SPLINE_CURVES, (entity, { allowance }) => bounded(readSplineCurve(entity, allowance))),
  ...alike(
    ['SURFACE_CURVE', 'SEAM_CURVE', 'INTERSECTION_CURVE', 'BOUNDED_SURFACE_CURVE'],
    (entity, geometry) => geometry.curve(entity.entity(1)),
  ),
  ...alike(
    ['COMPOSITE_CURVE', 'COMPOSITE_CURVE_ON_SURFACE', 'BOUNDARY_CURVE', 'OUTER_BOUNDARY_CURVE'],
    (entity, geometry) => bounded(joinedCurves(segmentsOf(entity, geometry))),
  ),
  ...alike(['PCURVE', 'BOUNDED_PCURVE'], lifted),
};

export function wholeOf(entity: Entity, geometry: Geometry): PiecewiseCurve {
  const { whole } = geometry.curve(entity);
  if (!whole) throw entity.error('is a curve without ends');
  return whole;
}

export function segmentsOf(composite: Entity, geometry: Geometry): PiecewiseCurve[] {
  const segments = composite.entities(1).map((segment) => {
    const whole = wholeOf(segment.entity(2), geometry);
    geometry.allowance.spend(whole.nets.length, whole.nets[0].degree + 1);
    return segment.flag(1) ? whole : reversedCurve(whole);
  });
  if (segments.length === 0) throw composite.error('has no segments');
  return segments;
}

/** Each end is a point or a parameter, or both. The point is surer, since programs mistake the unit of angles. */
function trimmed(entity: Entity, geometry: Geometry): Carrier {
  const basis = geometry.curve(entity.entity(1));
  const [start, end] = [2, 3].map((field): Vec3 => {
    const point = entity.list(field).find(isReference);
    return point ? entity.asEntity(point).coordinates() : basis.at(entity.asNumber(entity.list(field)[0]));
  });
  const directed = entity.flag(4) ? basis : backwards(basis);
  return { whole: directed.between(start, end), at: basis.at, between: directed.between };
}

const STEPS_A_PIECE = 4;

/** A curve in the domain of a surface, fitted in space. */
function lifted(entity: Entity, geometry: Geometry): Carrier {
  const surface = geometry.surface(entity.entity(1));
  const plain = pathOfCurve(wholeOf(entity.entity(2).entities(1)[0] ?? entity, geometry));
  const at = (t: number): Vec3 => surface.at(...(pathPoint(plain, t).slice(0, 2) as [number, number]));
  const samples = stepsOver(plain.breaks, STEPS_A_PIECE).map(at);
  const reach = ASSEMBLY_TOLERANCES.fit * Math.max(...samples.map((point) => distance(point, samples[0])));
  return bounded(curveOfPath(fittedPath({ at, isClose: (a, b) => distance(a, b) <= reach }, plain.breaks)));
}
