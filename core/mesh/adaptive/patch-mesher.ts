import type { Link } from '../../adjacency/edge-graph.ts';
import { DuplicateEdges } from '../boundary/duplicate-edges.ts';
import type { PatchAdjacency } from '../boundary/patch-adjacency.ts';
import { BoundaryPoints } from '../boundary/boundary-points.ts';
import { Spacing } from '../boundary/spacing.ts';
import type { MeshLimits, PatchMesh } from '../mesh.ts';
import { patchMeshOf } from '../patch-mesh.ts';
import { PatchOutline } from './patch-outline.ts';
import { Patterns } from './patterns.ts';
import { Refiner } from './refiner.ts';

/** Refinement of a patch stops at this many times its estimate, plus this many vertices. */
const OVERRUN = 20;
const SPARE_VERTICES = 200_000;

/** The state that one thread keeps while it meshes patches: their boundary points and a refiner. */
export class PatchMesher {
  readonly adjacency: PatchAdjacency;
  readonly boundary: BoundaryPoints;
  readonly duplicates: DuplicateEdges;
  readonly spacing: Spacing;
  /** No shorter boundary segment is split. */
  readonly shortest: number;
  readonly patterns: Patterns | undefined;
  private readonly refiner: Refiner;

  /** A thread that runs jobs is given the `breaks` of each link. It keeps no patterns, since a result must depend on its job alone. */
  constructor(adjacency: PatchAdjacency, limits: MeshLimits, breaks?: readonly (readonly number[])[]) {
    const spacing = new Spacing(adjacency.surfaces, limits);
    this.adjacency = adjacency;
    this.boundary = new BoundaryPoints(adjacency, (link, curve, at) =>
      breaks ? [...breaks[at]] : spacing.breaks(link, curve, adjacency.fewestSegments(link)),
    );
    this.duplicates = new DuplicateEdges(adjacency, this.boundary);
    this.spacing = spacing;
    this.patterns = breaks ? undefined : new Patterns(adjacency.surfaces);
    this.shortest = Math.min(adjacency.searchRadius, limits.tolerance / 4);
    this.refiner = new Refiner(limits, adjacency.size, this.shortest);
  }

  /**
   * Meshes one patch, of about `estimate` triangles. If `outdated` is given, the patch may add boundary points,
   * and every patch whose mesh lacks one of them is added to that set.
   */
  run(patch: number, estimate: number, outdated: Set<number> | undefined): PatchMesh {
    const { adjacency, boundary } = this;
    let boundaryPoints = boundary.count;
    const onBoundaryChange = (link: Link): void => {
      // The patch itself has inserted one new point. It is outdated only if there are more, or it meets the link twice.
      const others = adjacency.piecesOn(link).map(({ owner }) => owner.patch);
      if (boundary.count <= boundaryPoints + 1) others.splice(others.indexOf(patch), 1);
      for (const other of others) outdated?.add(other);
      boundaryPoints = boundary.count;
    };
    const surface = adjacency.surfaces[patch];
    const outline = new PatchOutline(this, patch, surface, outdated && onBoundaryChange);
    const mostVertices = SPARE_VERTICES + OVERRUN * estimate;
    this.refiner.reserve(estimate);
    return patchMeshOf(surface, this.refiner.vertices, this.refiner.run({ surface, outline, mostVertices }));
  }
}
