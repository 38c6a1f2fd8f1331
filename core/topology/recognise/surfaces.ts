// Finds the patches that are parts of planes, cylinders, cones, spheres and tori. A fit is only a guess until every
// patch has been checked against it.
import { basisTable } from '../../bezier/bernstein.ts';
import { evaluateGrid } from '../../bezier/grid.ts';
import type { TensorNet } from '../../bezier/net.ts';
import { centerOf, diagonalOf, unionOf, type Bounds } from '../../math/bounds.ts';
import {
  add,
  addScaled,
  cross,
  dot,
  length,
  normalize,
  pointAt,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import { netBounds } from '../assemble/paths.ts';
import { FITS, type Sample, type SimpleSurface } from './fits.ts';
import { LARGEST_RADIUS, recognitionTolerance } from './tolerances.ts';

export interface Agreement {
  /** The patches face against the surface: into a cylinder, say. A recognised plane faces as they do. */
  readonly reversed: boolean;
  /** The greatest distance that was found between the two. */
  readonly deviation: number;
}

export type RecognisedSurface = SimpleSurface & Agreement;

/** The cosine of the angle within which a patch's normal is the surface's. A fold in the patch fails it. */
const SAME_NORMAL = 0.9999;
const MOST_PATCHES_FITTED = 12;

/** Clear of the sides, where a pole has no normal. */
function samplesOf(net: TensorNet, countOf: (degree: number) => number): Sample[] {
  const [inU, inV] = net.degree.map((degree) => {
    const count = countOf(degree);
    return basisTable(
      degree,
      Array.from({ length: count }, (_, at) => (1 - Math.cos((Math.PI * (at + 0.5)) / count)) / 2),
    );
  });
  const { positions, normals, densities } = evaluateGrid(net, inU, inV);
  return Array.from(densities, (_, at) => ({ point: pointAt(positions, at), normal: pointAt(normals, at) }));
}

/** How far a point lies in front of a surface, and the normal there. */
function offsetFrom(surface: SimpleSurface, point: Vec3): [offset: number, normal: Vec3] {
  const { axis } = surface;
  const arm = subtract(point, surface.origin);
  const [height, radial] = [dot(arm, axis), cross(cross(axis, arm), axis)];
  if (surface.kind === 'plane') return [height, axis];
  if (surface.kind === 'sphere') return [length(arm) - surface.radius, normalize(arm)];
  if (surface.kind === 'torus') {
    const fromCircle = addScaled(arm, normalize(radial), -surface.radius);
    return [length(fromCircle) - surface.minorRadius, normalize(fromCircle)];
  }
  const slope = surface.kind === 'cone' ? surface.slope : 0;
  return [
    (length(radial) - surface.radius - slope * height) / Math.hypot(1, slope),
    normalize(addScaled(normalize(radial), axis, -slope)),
  ];
}

const boxOf = (nets: readonly TensorNet[]): Bounds => unionOf(nets.map(netBounds)) as Bounds;

/** Undefined unless all the patches lie on the surface, and face one way. `slack` widens the tolerance so many times. */
export function fitOn(
  surface: SimpleSurface,
  nets: readonly TensorNet[],
  slack: number = 1,
): Agreement | undefined {
  const tolerance = slack * recognitionTolerance(boxOf(nets));
  let [deviation, sign] = [0, 0];
  for (const net of nets) {
    // A line of the patch that meets a quadric more than twice its degree lies on it.
    for (const { point, normal } of samplesOf(
      net,
      (degree) => (surface.kind === 'torus' ? 4 : 2) * degree + 1,
    )) {
      const [offset, own] = offsetFrom(surface, point);
      sign ||= Math.sign(dot(own, normal));
      deviation = Math.max(deviation, Math.abs(offset));
      if (!(deviation <= tolerance && sign * dot(own, normal) >= SAME_NORMAL)) return undefined;
    }
  }
  return { reversed: sign < 0, deviation };
}

/** The frame is any that suits the surface; `recogniseFace` makes it suit a face. */
export function recogniseSurface(nets: readonly TensorNet[]): RecognisedSurface | undefined {
  const box = boxOf(nets);
  const [center, stride] = [centerOf(box), Math.ceil(nets.length / MOST_PATCHES_FITTED)];
  const samples = nets
    .flatMap((net, at) => (at % stride === 0 ? samplesOf(net, () => 4) : []))
    .map(({ point, normal }) => ({ point: subtract(point, center), normal }));
  // No polynomial patch is round.
  for (const fit of nets.some(({ weights }) => weights) ? FITS : FITS.slice(0, 1)) {
    const found = fit(samples);
    if (!found || (found.kind !== 'plane' && !(found.radius <= LARGEST_RADIUS * diagonalOf(box)))) continue;
    const surface = { ...found, origin: add(found.origin, center) };
    const agreement = fitOn(surface, nets);
    if (agreement) return { ...surface, ...agreement };
  }
  return undefined;
}
