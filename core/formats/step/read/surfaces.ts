import { offsetSurface } from '../../../construct/surfaces/offset.ts';
import { type PiecewiseSurface, type Range } from '../../../construct/surfaces/piecewise.ts';
import { addScaled, cross, normalize, subtract, type Vec3 } from '../../../math/vec3.ts';
import { surfaceAround, tubeCenter } from '../../../topology/assemble/analytic.ts';
import type { AnalyticSurface, Frame } from '../../../topology/assemble/given.ts';
import { breaksOfSpans, pathOfCurve } from '../../../topology/assemble/paths.ts';
import { surfacePoint } from '../../../topology/evaluate.ts';
import { framed, line, unitCircle, type Carrier } from './carriers.ts';
import type { Entity } from './entity.ts';
import type { Geometry } from './geometry.ts';
import { frameOf, vectorOf } from './placement.ts';
import { readSplineSurface, SPLINE_SURFACES } from './splines.ts';
import { extrusionOf, revolutionOf, samplesOf, type Sided, type Support } from './supports.ts';

type SurfaceReader = (entity: Entity, geometry: Geometry) => Support;

/** Its profile gives it its parameters, and `surface` is what a face gets. */
function round(surface: AnalyticSurface & Frame, profile: Carrier, { units, allowance }: Geometry): Support {
  return { ...revolutionOf(profile, surface, units.radians, allowance), under: () => ({ surface }) };
}

function cone(entity: Entity, geometry: Geometry, slope: number): Support {
  const [frame, radius] = [frameOf(entity.entity(1)), entity.number(2)];
  if (radius < 0 || (radius === 0 && slope === 0)) throw entity.error('has a radius that is not positive');
  const profile = line(
    addScaled(frame.origin, frame.reference, radius),
    addScaled(frame.axis, frame.reference, slope),
  );
  return round(
    { ...frame, radius, ...(slope === 0 ? { kind: 'cylinder' } : { kind: 'cone', slope }) },
    profile,
    geometry,
  );
}

function meridian(
  { origin, axis, reference }: Frame,
  center: number,
  radius: number,
  { units }: Geometry,
): Carrier {
  const plane = { origin: addScaled(origin, reference, center), axis: cross(reference, axis), reference };
  return framed(unitCircle(units.radians), plane, radius, radius);
}

function torus(entity: Entity, geometry: Geometry): Support {
  const [frame, radius, minorRadius] = [frameOf(entity.entity(1)), entity.number(2), entity.number(3)];
  const surface = {
    kind: 'torus',
    ...frame,
    radius: entity.flag(4) ? radius : -radius,
    minorRadius,
  } as const;
  return {
    ...round(surface, meridian(frame, radius, minorRadius, geometry), geometry),
    under(rim) {
      if (Math.abs(radius) > minorRadius || tubeCenter(surface, rim.length > 0 ? samplesOf(rim) : []) >= 0)
        return { surface };
      // By its parameters the lemon of a plain torus faces inward. Programs disagree, so its loops are not asked.
      return { surface, reversed: surface.radius > 0, lies: 'inside' };
    },
  };
}

function spline(entity: Entity, { allowance }: Geometry): Support {
  const surface = readSplineSurface(entity, allowance);
  const grid = { nets: surface.nets, u: breaksOfSpans(surface.u), v: breaksOfSpans(surface.v) };
  return {
    at: (u, v) => surfacePoint(grid, u, v),
    under: () => ({ surface }),
    over: (u, v) => ({ surface: readSplineSurface(entity, allowance, [u, v]) }),
  };
}

/** Under a face the limits add nothing to its edges, and the whole surface keeps its exact kind. */
function rectangle(entity: Entity, geometry: Geometry): Support {
  const basis = geometry.surface(entity.entity(1));
  const [u, v] = [0, 1].map((axis): Range => {
    const [from, to] = [entity.number(2 + 2 * axis), entity.number(3 + 2 * axis)];
    return entity.flag(6 + axis) ? [from, to] : [to, from];
  });
  const sided = <Surface>({ surface, reversed = false }: Sided<Surface>): Sided<Surface> => ({
    surface,
    reversed: reversed !== (entity.flag(6) !== entity.flag(7)),
  });
  return { ...basis, under: (rim) => sided(rim.length > 0 ? basis.under(rim) : basis.over(u, v)) };
}

/** Undefined where the offset is not of the same kind. */
function exactOffset(surface: AnalyticSurface, by: number): AnalyticSurface | undefined {
  if (surface.kind === 'extrusion') return undefined;
  if (surface.kind === 'plane') return { ...surface, origin: addScaled(surface.origin, surface.axis, by) };
  if (surface.kind === 'torus') return { ...surface, minorRadius: surface.minorRadius + by };
  return {
    ...surface,
    radius: surface.radius + by * Math.hypot(1, surface.kind === 'cone' ? surface.slope : 0),
  };
}

/** A step in both parameters over which the normal is taken by differences. */
const NORMAL_STEP = 1e-6;

function offset(entity: Entity, geometry: Geometry): Support {
  const [basis, distance] = [geometry.surface(entity.entity(1)), entity.number(2)];
  const fitted = ({ surface, reversed }: Sided<PiecewiseSurface>): Sided<PiecewiseSurface> => ({
    surface: offsetSurface(surface, reversed ? -distance : distance, geometry.allowance),
    reversed,
  });
  return {
    at(u, v) {
      const slope = (du: number, dv: number): Vec3 =>
        subtract(basis.at(u + du, v + dv), basis.at(u - du, v - dv));
      return addScaled(
        basis.at(u, v),
        normalize(cross(slope(NORMAL_STEP, 0), slope(0, NORMAL_STEP))),
        distance,
      );
    },
    over: (u, v) => fitted(basis.over(u, v)),
    under(rim) {
      const { surface, reversed } = basis.under(rim);
      if (!('kind' in surface)) return fitted({ surface, reversed });
      const exact = exactOffset(surface, reversed ? -distance : distance);
      const edges = rim.map((edge) => ({ edge: pathOfCurve(edge), reversed: false }));
      return exact
        ? { surface: exact, reversed }
        : fitted({ surface: surfaceAround(surface, [edges]), reversed });
    },
  };
}

export const SURFACE_READERS: Readonly<Record<string, SurfaceReader>> = {
  PLANE(entity) {
    const { origin, axis, reference } = frameOf(entity.entity(1));
    return extrusionOf(line(origin, reference), cross(axis, reference));
  },
  CYLINDRICAL_SURFACE: (entity, geometry) => cone(entity, geometry, 0),
  CONICAL_SURFACE(entity, geometry) {
    const angle = entity.number(3) * geometry.units.radians;
    // No cone is as wide as a right angle: such a file claims radians and gives degrees.
    return cone(entity, geometry, Math.tan(Math.abs(angle) < Math.PI / 2 ? angle : (angle * Math.PI) / 180));
  },
  SPHERICAL_SURFACE(entity, geometry) {
    const [frame, radius] = [frameOf(entity.entity(1)), entity.number(2)];
    return round({ kind: 'sphere', ...frame, radius }, meridian(frame, 0, radius, geometry), geometry);
  },
  TOROIDAL_SURFACE: torus,
  DEGENERATE_TOROIDAL_SURFACE: torus,
  SURFACE_OF_LINEAR_EXTRUSION: (entity, geometry) =>
    extrusionOf(geometry.curve(entity.entity(1)), vectorOf(entity.entity(2))),
  SURFACE_OF_REVOLUTION: (entity, geometry) =>
    revolutionOf(
      geometry.curve(entity.entity(1)),
      frameOf(entity.entity(2)),
      geometry.units.radians,
      geometry.allowance,
    ),
  RECTANGULAR_TRIMMED_SURFACE: rectangle,
  OFFSET_SURFACE: offset,
  ...Object.fromEntries(SPLINE_SURFACES.map((type) => [type, spline])),
};
