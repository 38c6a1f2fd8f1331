import type { Vec3 } from '../../math/vec3.ts';
import { tabulated } from '../../support/lists.ts';
import type { Frame } from '../../topology/assemble/given.ts';
import type { RecognisedCurve } from '../../topology/recognise/curves.ts';
import type { SimpleSurface } from '../../topology/recognise/fits.ts';
import { controlCount, type Knots, type Spline } from '../../topology/splines.ts';
import { realNumber } from '../text/point-lines.ts';
import { list, string, type Entities } from './entities.ts';

const tuple = (values: readonly number[]): string => `(${values.map(realNumber).join(',')})`;

export function addPoint(entities: Entities, point: readonly number[]): string {
  return entities.add(`CARTESIAN_POINT('',${tuple(point)})`);
}

function addPoints(entities: Entities, points: Float64Array, dimension: number = 3): string[] {
  return tabulated(points.length / 3, (at) => {
    const z = dimension === 3 ? `,${realNumber(points[3 * at + 2])}` : '';
    return entities.add(
      `CARTESIAN_POINT('',(${realNumber(points[3 * at])},${realNumber(points[3 * at + 1])}${z}))`,
    );
  });
}

/** All the multiplicities, and then all the distinct knots. */
function knotLists(bases: readonly Knots[]): string {
  let [multiplicities, values] = ['', ''];
  for (const { knots } of bases) {
    const [counts, distinct]: [number[], string[]] = [[], []];
    knots.forEach((knot, at) => {
      if (at > 0 && knot === knots[at - 1]) return void counts[counts.length - 1]++;
      counts.push(1);
      distinct.push(realNumber(knot));
    });
    multiplicities += `${list(counts)},`;
    values += `${list(distinct)},`;
  }
  return `${multiplicities}${values}.UNSPECIFIED.`;
}

/** A rational spline is an instance of several types at once, which are listed in alphabetical order. */
export function addCurve(
  entities: Entities,
  { bases, points, weights }: Spline,
  { name = '', dimension = 3 }: { name?: string; dimension?: number } = {},
): string {
  const shape = `${bases[0].degree},${list(addPoints(entities, points, dimension))},.UNSPECIFIED.,.F.,.U.`;
  const knots = knotLists(bases);
  if (!weights) return entities.add(`B_SPLINE_CURVE_WITH_KNOTS(${string(name)},${shape},\n${knots})`);
  return entities.add(
    `(BOUNDED_CURVE() B_SPLINE_CURVE(${shape})\nB_SPLINE_CURVE_WITH_KNOTS(${knots}) CURVE() GEOMETRIC_REPRESENTATION_ITEM()\n` +
      `RATIONAL_B_SPLINE_CURVE(${list(Array.from(weights, realNumber))}) REPRESENTATION_ITEM(${string(name)}))`,
  );
}

export function addSurface(entities: Entities, { bases, points, weights }: Spline): string {
  const [m, n] = bases.map(controlCount);
  const rows = (items: readonly string[]): string =>
    list(tabulated(m, (i) => list(items.slice(i * n, (i + 1) * n))));
  const shape = `${bases[0].degree},${bases[1].degree},${rows(addPoints(entities, points))},.UNSPECIFIED.,.F.,.F.,.U.`;
  const knots = knotLists(bases);
  if (!weights) return entities.add(`B_SPLINE_SURFACE_WITH_KNOTS('',${shape},\n${knots})`);
  return entities.add(
    `(BOUNDED_SURFACE() B_SPLINE_SURFACE(${shape})\nB_SPLINE_SURFACE_WITH_KNOTS(${knots}) GEOMETRIC_REPRESENTATION_ITEM()\n` +
      `RATIONAL_B_SPLINE_SURFACE(${rows(Array.from(weights, realNumber))}) REPRESENTATION_ITEM('') SURFACE())`,
  );
}

const addDirection = (entities: Entities, direction: Vec3): string =>
  entities.add(`DIRECTION('',${tuple(direction)})`);

function addFrame(entities: Entities, { origin, axis, reference }: Frame): string {
  const parts = [addPoint(entities, origin), addDirection(entities, axis), addDirection(entities, reference)];
  return entities.add(`AXIS2_PLACEMENT_3D('',${parts.join(',')})`);
}

export function addSimpleCurve(entities: Entities, curve: RecognisedCurve): string {
  if (curve.kind === 'circle')
    return entities.add(`CIRCLE('',${addFrame(entities, curve)},${realNumber(curve.radius)})`);
  const vector = entities.add(`VECTOR('',${addDirection(entities, curve.direction)},1.)`);
  return entities.add(`LINE('',${addPoint(entities, curve.origin)},${vector})`);
}

/** A fitted radius of 4.999999999999998 is the user's 5. */
const RADIUS_DIGITS = 13;

export function addSimpleSurface(entities: Entities, surface: SimpleSurface): string {
  const frame = addFrame(entities, surface);
  const add = (type: string, ...sizes: number[]): string =>
    entities.add(
      `${type}('',${[frame, ...sizes.map((size) => realNumber(Number(size.toPrecision(RADIUS_DIGITS))))].join(',')})`,
    );
  if (surface.kind === 'plane') return add('PLANE');
  if (surface.kind === 'cone') return add('CONICAL_SURFACE', surface.radius, Math.atan(surface.slope));
  if (surface.kind === 'torus') return add('TOROIDAL_SURFACE', surface.radius, surface.minorRadius);
  return add(surface.kind === 'sphere' ? 'SPHERICAL_SURFACE' : 'CYLINDRICAL_SURFACE', surface.radius);
}
