// The surfaces that support faces. Many are endless, so they are kept as a way to make the part that is needed.
import { evaluate } from '../../../bezier/wozny-chudy.ts';
import {
  mappedCurve,
  type Allowance,
  type PiecewiseCurve,
  type PiecewiseSurface,
  type Range,
} from '../../../construct/surfaces/piecewise.ts';
import { extruded, revolved } from '../../../construct/surfaces/swept.ts';
import { frameMatrix } from '../../../math/affine.ts';
import { rotationAbout } from '../../../math/rotation.ts';
import { addScaled, cross, dot, length, normalize, scale, subtract, type Vec3 } from '../../../math/vec3.ts';
import { UserError } from '../../../support/user-error.ts';
import type { Frame, GivenFace } from '../../../topology/assemble/given.ts';
import { extentOf, pathOfCurve, stepsOver } from '../../../topology/assemble/paths.ts';
import { pathPoint } from '../../../topology/evaluate.ts';
import type { Carrier } from './carriers.ts';

/** `reversed` says that the file's normal is against that of `surface`. */
export interface Sided<Surface = GivenFace['surface']> extends Pick<GivenFace, 'reversed' | 'lies'> {
  readonly surface: Surface;
}

export interface Support {
  /** At the file's own parameters. */
  at(u: number, v: number): Vec3;
  /** Enough of it for a face with these edges and lone vertices. */
  under(rim: readonly PiecewiseCurve[]): Sided;
  over(u: Range, v: Range): Sided<PiecewiseSurface>;
}

const STEPS_A_PIECE = 16;
/** Of a range that was found from samples: room for what lies between them. */
const MARGIN = 0.01;
/** The sine of an angle below which a line counts as level, or as meeting an axis. */
const LEAST_SINE = 1e-6;

export function samplesOf(rim: readonly PiecewiseCurve[]): Vec3[] {
  if (rim.length === 0) throw new UserError('its surface is endless, and it has no boundary');
  return rim
    .map(pathOfCurve)
    .flatMap((path) => stepsOver(path.breaks, STEPS_A_PIECE).map((t) => pathPoint(path, t)));
}

function padded([low, high]: Range): Range {
  return [low - MARGIN * (high - low), high + MARGIN * (high - low)];
}

const partOf = (curve: Carrier, [from, to]: Range): PiecewiseCurve =>
  curve.between(curve.at(from), curve.at(to));

/** The part of an endless curve that is asked for. Only a line can be bounded by the edges of a face. */
function lineOf(curve: Carrier): [origin: Vec3, velocity: Vec3] {
  const part = partOf(curve, [0, 1]);
  if (part.nets[0].degree > 1) throw new UserError('its surface is swept by a curve without ends');
  return [evaluate(part.nets[0], 0), subtract(curve.at(1), curve.at(0))];
}

/** C(u) + v · `by`. */
export function extrusionOf(curve: Carrier, by: Vec3): Support {
  return {
    at: (u, v) => addScaled(curve.at(u), by, v),
    over: (u, [from, to]) => ({
      surface: extruded(mappedCurve(partOf(curve, u), frameMatrix(scale(by, from))), scale(by, to - from)),
    }),
    under() {
      if (curve.whole) return { surface: { kind: 'extrusion', curve: curve.whole, direction: by } };
      const [origin, velocity] = lineOf(curve);
      return {
        surface: {
          kind: 'plane',
          origin,
          axis: normalize(cross(velocity, by)),
          reference: normalize(velocity),
        },
      };
    },
  };
}

/** The stretch of a line that sweeps through some points when it is turned. It stops where it meets the axis. */
function sweepingPart(curve: Carrier, { origin, axis }: Frame, points: readonly Vec3[]): PiecewiseCurve {
  const [start, velocity] = lineOf(curve);
  const [offset, outward] = [cross(axis, subtract(start, origin)), cross(axis, velocity)];
  const nearest = -dot(offset, outward) / dot(outward, outward);
  const clearance = length(addScaled(offset, outward, nearest));
  const isLevel = Math.abs(dot(velocity, axis)) <= LEAST_SINE * length(velocity);
  const parameters = points.map((point) => {
    if (!isLevel) return dot(subtract(point, start), axis) / dot(velocity, axis);
    const radius = length(cross(axis, subtract(point, origin)));
    return (
      nearest +
      ((nearest > 0 ? -1 : 1) * Math.sqrt(Math.max(0, radius ** 2 - clearance ** 2))) / length(outward)
    );
  });
  const [low, high] = padded(extentOf(parameters));
  if (!(isLevel || clearance <= LEAST_SINE * length(offset))) return partOf(curve, [low, high]);
  // One circle alone bounds a disc or the tip of a cone.
  const isRing = high - low > LEAST_SINE * Math.abs(high - nearest);
  const isBeyond = low + high > 2 * nearest;
  return partOf(
    curve,
    isBeyond
      ? [isRing ? Math.max(low, nearest) : nearest, high]
      : [low, isRing ? Math.min(high, nearest) : nearest],
  );
}

/** C(v), turned by the angle u. Our own surfaces of revolution have these the other way round. */
export function revolutionOf(curve: Carrier, frame: Frame, radians: number, allowance: Allowance): Support {
  const { origin, axis } = frame;
  const turned = (profile: PiecewiseCurve, angles: Range): Sided<PiecewiseSurface> => ({
    surface: revolved(profile, origin, axis, angles, allowance),
    reversed: true,
  });
  return {
    at: (u, v) => rotationAbout(origin, axis, (u * radians * 180) / Math.PI)(curve.at(v)),
    over: ([from, to], v) =>
      turned(partOf(curve, v), [from * radians, to * radians + (to <= from ? 2 * Math.PI : 0)]),
    under: (rim) => turned(curve.whole ?? sweepingPart(curve, frame, samplesOf(rim)), [0, 2 * Math.PI]),
  };
}
