// Faces as files give them, and the bodies that are made of them.
import type { PiecewiseCurve, PiecewiseSurface } from '../../construct/surfaces/piecewise.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Body } from '../body.ts';

export interface Frame {
  readonly origin: Vec3;
  /** Of length 1, as `reference` is, which is at right angles to it. */
  readonly axis: Vec3;
  readonly reference: Vec3;
}

/**
 * Surfaces that are made to fit their loops. A plane faces along its axis, and the round ones face outward.
 * A cone's radius is `radius + slope · height`. An extrusion has no ends, and faces along C′ × `direction`.
 */
export type AnalyticSurface =
  | ({ readonly kind: 'plane' } & Frame)
  | ({ readonly kind: 'cylinder' | 'sphere'; readonly radius: number } & Frame)
  | ({ readonly kind: 'cone'; readonly radius: number; readonly slope: number } & Frame)
  | ({ readonly kind: 'torus'; readonly radius: number; readonly minorRadius: number } & Frame)
  | { readonly kind: 'extrusion'; readonly curve: PiecewiseCurve; readonly direction: Vec3 };

/** One stretch of a loop. It needs one of its two curves. */
export interface GivenSide {
  /** In space, from one end of the edge to the other. Sides that hold the same object share an edge. */
  readonly edge?: PiecewiseCurve;
  /** The loop runs against `edge`. */
  readonly reversed?: boolean;
  /** As (u, v, 0) in the parameters of the surface's spans, running as the loop does. Not for an analytic surface. */
  readonly inDomain?: PiecewiseCurve;
}

export interface GivenFace {
  readonly surface: PiecewiseSurface | AnalyticSurface;
  /** The front of the face is the back of the surface. */
  readonly reversed?: boolean;
  /** In any order. Seams, poles and loops of one vertex may be left out. With none, the face is the whole surface. */
  readonly loops: readonly (readonly GivenSide[])[];
  /**
   * `left`: seen from the front, the face is on the left of each loop. That is asked only where loops leave a choice,
   * as on a sphere. `inside`: it is within the largest loop. `outside`: all loops are holes in the whole surface.
   */
  readonly lies?: 'left' | 'inside' | 'outside';
  /** Another account of the same face, for where this one fails. */
  readonly otherwise?: () => GivenFace | undefined;
}

export interface AssemblyOptions {
  /** The gap that the file allows itself, as a length. */
  readonly tolerance?: number;
  /** False leaves apart the edges that are not given as shared. */
  readonly sews?: boolean;
}

export interface AssembledBody {
  readonly body: Body;
  /** For each of its faces, the position of the given one. A face that its seam cuts in two is there twice. */
  readonly sources: readonly number[];
}

export interface FaceFailure {
  readonly face: number;
  /** Completes "it was left out because". */
  readonly reason: string;
}

export interface Assembly {
  readonly bodies: readonly AssembledBody[];
  readonly failures: readonly FaceFailure[];
}
