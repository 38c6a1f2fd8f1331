import { curveDerivatives, patchDerivatives } from '../bezier/derivatives.ts';
import { edgeParameters, type EdgeName } from '../bezier/edges.ts';
import type { TensorNet } from '../bezier/net.ts';
import { patchNormal } from '../bezier/normal.ts';
import { curveOf } from '../construct/curves/chain.ts';
import { addScaled, cross, dot, normalize, scale, type Vec3 } from '../math/vec3.ts';
import type { FaceSurface, Trim } from './body.ts';
import { evenPath, pieceAt } from './evaluate.ts';

/** A trim with the surface that it lies on. */
export interface Boundary {
  readonly surface: FaceSurface;
  readonly trim: Trim;
}

/** How a face ends at one place of its boundary. */
export interface TrimJet {
  readonly point: Vec3;
  /** The derivative by the trim's parameter. */
  readonly along: Vec3;
  /** The unit tangent of the surface that leaves the face at right angles to the edge. */
  readonly outward: Vec3;
  /** The normal curvature in that direction, times the normal. */
  readonly bend: Vec3;
}

export function trimJet({ surface, trim: { path, reversed } }: Boundary, t: number): TrimJet {
  const [piece, own] = pieceAt(path.breaks, t);
  const [[u, v], slope] = curveDerivatives(path.nets[piece], own, 1);
  const [[i, s], [j, r]] = [pieceAt(surface.u, u), pieceAt(surface.v, v)];
  const [[point, sv, svv], [su, suv], [suu]] = patchDerivatives(surface.nets[i][j], s, r, 2);
  const pace = 1 / (path.breaks[piece + 1] - path.breaks[piece]);
  const along = addScaled(
    scale(su, (pace * slope[0]) / (surface.u[i + 1] - surface.u[i])),
    sv,
    (pace * slope[1]) / (surface.v[j + 1] - surface.v[j]),
  );
  const normal = patchNormal(surface.nets[i][j], s, r);
  const outward = normalize(scale(cross(along, normal), reversed ? -1 : 1));
  // outward = a·Sᵤ + b·Sᵥ, and the curvature is the second fundamental form of (a, b).
  const area = dot(cross(su, sv), normal);
  const [a, b] = [dot(cross(outward, sv), normal) / area, dot(cross(su, outward), normal) / area];
  const curvature = dot(normal, addScaled(addScaled(scale(suu, a * a), suv, 2 * a * b), svv, b * b));
  return { point, along, outward, bend: scale(normal, Number.isFinite(curvature) ? curvature : 0) };
}

/** The side of a whole patch as a boundary. */
export function patchBoundary(net: TensorNet, edge: EdgeName): Boundary {
  const ends = [0, 1].map((t): Vec3 => [...edgeParameters(edge, t), 0]);
  return {
    surface: { u: [0, 1], v: [0, 1], nets: [[net]] },
    trim: { path: evenPath([curveOf(ends)]), reversed: edge === 'u0' || edge === 'v1' },
  };
}
