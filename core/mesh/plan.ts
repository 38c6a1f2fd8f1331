import type { BoundaryPoints } from './boundary/boundary-points.ts';
import type { MeshLimits, PatchMesh } from './mesh.ts';

/** The input of both the adaptive mesher and the grid mesher. */
export interface Plan {
  /** The user's limits, less the margins. */
  readonly limits: MeshLimits;
  /** The triangles expected of each patch. */
  readonly estimates: ArrayLike<number>;
  /** Called each time a patch has been meshed. It throws if there are too many triangles. */
  onPatch(patch: number, triangles: number): void;
}

export interface Tessellation {
  readonly boundary: BoundaryPoints;
  readonly patches: ReadonlyMap<number, PatchMesh>;
}
