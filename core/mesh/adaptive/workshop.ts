import type { Link } from '../../adjacency/edge-graph.ts';
import { Clashes } from '../boundary/clashes.ts';
import type { Layout } from '../boundary/layout.ts';
import { Rim } from '../boundary/rim.ts';
import { Spacing } from '../boundary/spacing.ts';
import type { MeshLimits, PatchMesh } from '../mesh.ts';
import { Refiner } from './refiner.ts';

/** All that one thread needs to mesh the patches of a layout. */
export class Workshop {
  readonly layout: Layout;
  readonly rim: Rim;
  readonly clashes: Clashes;
  private readonly refiner: Refiner;

  constructor(layout: Layout, limits: MeshLimits) {
    const spacing = new Spacing(layout.surfaces, limits);
    this.layout = layout;
    this.rim = new Rim(layout, (link, curve) => spacing.stops(link, curve, layout.fewestSegments(link)));
    this.clashes = new Clashes(layout, this.rim);
    this.refiner = new Refiner(this.rim, spacing, this.clashes, layout, limits);
  }

  /** Given `outdated`, the patch may add points to its rim, and notes there whose meshes then lack them. */
  run(patch: number, mostVertices: number, outdated: Set<number> | undefined): PatchMesh {
    const { layout, rim } = this;
    let rimPoints = rim.count;
    const onRimChange = (link: Link): void => {
      // The patch itself has taken in one new point, on one of its pieces.
      const others = layout.piecesOn(link).map(({ owner }) => owner.patch);
      if (rim.count <= rimPoints + 1) others.splice(others.indexOf(patch), 1);
      for (const other of others) outdated?.add(other);
      rimPoints = rim.count;
    };
    return this.refiner.run({
      patch,
      surface: layout.surfaces[patch],
      mostVertices,
      onRimChange: outdated && onRimChange,
    });
  }
}
