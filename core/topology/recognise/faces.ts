// The surface of a face as a plane, cylinder, cone, sphere or torus, placed so that its seam and poles are the face's.
import { isocurve } from '../../bezier/isocurve.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { centroidOf } from '../../construct/curves/chain.ts';
import { perpendicularTo } from '../../math/rotation.ts';
import { cross, dot, length, normalize, pointAt, scale, subtract, type Vec3 } from '../../math/vec3.ts';
import { leastBy, parameterAt } from '../assemble/paths.ts';
import type { FaceSurface, TrimmedFace } from '../body.ts';
import { evenPath, trimPoint } from '../evaluate.ts';
import { seamsOf } from '../trim-forms.ts';
import { recogniseCurve } from './curves.ts';
import { recogniseSurface, type RecognisedSurface } from './surfaces.ts';

/** In radians: directions closer than this are the same. */
const SAME_DIRECTION = 1e-6;

/** A sphere's patches that were made by revolving have two parallel circles about its axis. */
function axisOfRevolution({ nets }: FaceSurface): Vec3 | undefined {
  for (const fixed of ['u', 'v'] as const) {
    const [a, b] = [0.3, 0.7].map((t) => recogniseCurve(evenPath([isocurve(nets[0][0], fixed, t)])));
    if (a?.kind === 'circle' && b?.kind === 'circle' && length(cross(a.axis, b.axis)) <= SAME_DIRECTION)
      return a.axis;
  }
  return undefined;
}

/** Undefined also where the face's seam could not be the surface's, as when it winds round a cylinder. */
export function recogniseFace(face: TrimmedFace): RecognisedSurface | undefined {
  const nets = face.surface.nets.flat();
  const found = recogniseSurface(nets);
  const seams = seamsOf(face);
  if (!found || found.kind === 'plane') return seams.length === 0 ? found : undefined;
  const middle = subtract(centroidOf(nets.map((net) => evaluate(net, 0.5, 0.5))), found.origin);
  let { axis } = found;
  if (found.kind === 'sphere') {
    // Any other part that lies within a hemisphere is kept clear of the poles.
    const own = axisOfRevolution(face.surface);
    const isInFront = (point: Vec3): boolean => dot(subtract(point, found.origin), middle) > 0;
    const isSmall = (): boolean =>
      nets.every(({ points }) =>
        Array.from({ length: points.length / 3 }, (_, at) => pointAt(points, at)).every(isInFront),
      );
    if (!own && (seams.length > 0 || !isSmall())) return undefined;
    axis = own ?? normalize(perpendicularTo(normalize(middle)));
  }
  const radialOf = (arm: Vec3): Vec3 => cross(cross(axis, arm), axis);
  const courses = seams.map((trim) =>
    [0.2, 0.45, 0.8].map((share) =>
      subtract(trimPoint(face.surface, trim, parameterAt(trim.path, share)), found.origin),
    ),
  );
  const turnOf = (arms: readonly Vec3[]): number =>
    Math.max(...arms.map((arm) => length(subtract(normalize(radialOf(arm)), normalize(radialOf(arms[0]))))));
  const isParallel = (arms: readonly Vec3[]): boolean =>
    found.kind === 'torus' &&
    arms.every((arm) => Math.abs(dot(subtract(arm, arms[0]), axis)) <= SAME_DIRECTION * found.radius);
  if (courses.some((arms) => turnOf(arms) > SAME_DIRECTION && !isParallel(arms))) return undefined;
  const meridians = courses.filter((arms) => !isParallel(arms));
  const toSeam = radialOf(meridians.length > 0 ? leastBy(meridians, turnOf)[1] : scale(middle, -1));
  const isClear = length(toSeam) > SAME_DIRECTION * found.radius;
  return { ...found, axis, reference: normalize(isClear ? toSeam : perpendicularTo(axis)) };
}
