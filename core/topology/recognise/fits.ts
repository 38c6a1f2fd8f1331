// The plane, cylinder, cone, sphere or torus that fits points with normals. With the normals each fit is linear.
import { factorQr, solveQr } from '../../math/least-squares.ts';
import { principalAxes } from '../../math/principal-axes.ts';
import { perpendicularTo } from '../../math/rotation.ts';
import {
  addScaled,
  AXES,
  cross,
  dot,
  length,
  normalize,
  ORIGIN,
  pointAt,
  scale,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import type { AnalyticSurface, Frame } from '../assemble/given.ts';

export type SimpleSurface = Exclude<AnalyticSurface, { kind: 'extrusion' }>;

export interface Sample {
  readonly point: Vec3;
  readonly normal: Vec3;
}

type Fit = (samples: readonly Sample[]) => SimpleSurface | undefined;

const frameOf = (origin: Vec3, axis: Vec3): Frame => ({
  origin,
  axis,
  reference: normalize(perpendicularTo(axis)),
});

/** Each equation is its factors, and then its right side. */
function solved(equations: readonly (readonly number[])[]): Float64Array | undefined {
  const factors = factorQr(equations.map((row) => row.slice(0, -1)));
  return (
    factors &&
    solveQr(
      factors,
      equations.map((row) => row[row.length - 1]),
    )
  );
}

/** The direction that is most nearly at right angles to all these vectors. */
function leastDirection(vectors: readonly Vec3[]): Vec3 {
  return principalAxes(vectors.flatMap((vector) => [vector, scale(vector, -1)])).axes[2];
}

/** The centre c, in the given directions, and the signed radius r for which p = c + r·n. */
function centerAndRadius(samples: readonly Sample[], ways: readonly Vec3[]): [Vec3, number] | undefined {
  const x = solved(
    samples.flatMap(({ point, normal }) =>
      ways.map((way, at) => [...ways.map((_, k) => Number(k === at)), dot(normal, way), dot(point, way)]),
    ),
  );
  return x && [ways.reduce((sum, way, at) => addScaled(sum, way, x[at]), ORIGIN), x[ways.length]];
}

const plane: Fit = (samples) => {
  const axis = normalize(samples.reduce((sum, { normal }) => addScaled(sum, normal, 1), ORIGIN));
  return length(axis) > 0 ? { kind: 'plane', ...frameOf(samples[0].point, axis) } : undefined;
};

const sphere: Fit = (samples) => {
  const found = centerAndRadius(samples, AXES);
  return found && { kind: 'sphere', ...frameOf(found[0], AXES[2]), radius: Math.abs(found[1]) };
};

const cylinder: Fit = (samples) => {
  const { axis, reference } = frameOf(ORIGIN, leastDirection(samples.map(({ normal }) => normal)));
  const found = centerAndRadius(samples, [reference, cross(axis, reference)]);
  return found && { kind: 'cylinder', origin: found[0], axis, reference, radius: Math.abs(found[1]) };
};

/** All its tangent planes pass through the apex, and the tips of its normals lie on a circle. It widens along its axis. */
const cone: Fit = (samples) => {
  const x = solved(samples.map(({ point, normal }) => [...normal, dot(point, normal)]));
  if (!x) return undefined;
  const [apex, [, , way]] = [pointAt(x, 0), principalAxes(samples.map(({ normal }) => normal)).axes];
  const arm = subtract(samples[0].point, apex);
  const [axis, height, radius] = [
    scale(way, Math.sign(dot(arm, way))),
    Math.abs(dot(arm, way)),
    length(cross(arm, way)),
  ];
  return height > 0
    ? { kind: 'cone', ...frameOf(addScaled(apex, axis, height), axis), radius, slope: radius / height }
    : undefined;
};

/** Every normal line meets the axis a through c: (p × n)·a + n·(c × a) = 0. In a meridian the points are on a circle. */
const torus: Fit = (samples) => {
  const factors = factorQr(samples.map(({ normal }) => normal));
  if (!factors) return undefined;
  const moments = samples.map(({ point, normal }) => cross(point, normal));
  const rows = solveQr(factors, moments.flat(), 3);
  const explained = (normal: Vec3): Vec3 =>
    normal.reduce((sum, factor, at) => addScaled(sum, pointAt(rows, at), factor), ORIGIN);
  const axis = leastDirection(samples.map(({ normal }, at) => subtract(moments[at], explained(normal))));
  const onAxis = cross(
    pointAt(
      [0, 1, 2].map((at) => dot(pointAt(rows, at), axis)),
      0,
    ),
    axis,
  );
  const inMeridian = samples.map(({ point, normal }): Sample => {
    const radial = cross(cross(axis, subtract(point, onAxis)), axis);
    return {
      point: [length(radial), dot(point, axis), 0],
      normal: [dot(normal, normalize(radial)), dot(normal, axis), 0],
    };
  });
  const found = centerAndRadius(inMeridian, AXES.slice(0, 2));
  if (!found) return undefined;
  const [[radius, height], minorRadius] = [found[0], Math.abs(found[1])];
  // One that reaches its own axis is a special case in every format, and safer as a spline.
  return radius > TORUS_CLEARANCE * minorRadius
    ? { kind: 'torus', ...frameOf(addScaled(onAxis, axis, height), axis), radius, minorRadius }
    : undefined;
};

const TORUS_CLEARANCE = 1.0001;

/** The simplest first. The points should lie about the origin, which keeps their digits. */
export const FITS: readonly Fit[] = [plane, sphere, cylinder, cone, torus];
