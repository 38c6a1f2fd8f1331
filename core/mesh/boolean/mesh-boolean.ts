// Booleans of closed triangle meshes, by Manifold. They take milliseconds, and share no code with the exact ones.
import type { Manifold, ManifoldToplevel } from 'manifold-3d';
import { boundsOfPoints, centerOf, unionOf, type Bounds } from '../../math/bounds.ts';
import { dot, normalize, subtract, type Vec3 } from '../../math/vec3.ts';
import { Engine } from '../../support/engines.ts';
import { UserError } from '../../support/user-error.ts';
import { areaAndVolume, edgeCensus } from '../measure.ts';

export const MANIFOLD = new Engine('mesh Booleans', async (): Promise<ManifoldToplevel> => {
  const { default: start } = await import('manifold-3d');
  const engine = await start();
  engine.setup();
  return engine;
});

/** Closed, and facing outward. */
export interface SolidMesh {
  readonly points: Float64Array;
  /** Three points for each triangle. */
  readonly corners: Uint32Array;
  /** For each triangle, a number that its pieces keep. Edges between equal tags in one plane may be dissolved. */
  readonly tags?: Uint32Array;
}

export interface CombinedMesh extends Required<SolidMesh> {
  readonly volume: number;
}

export type MeshOperation = 'union' | 'subtract' | 'intersect';

const METHODS = { union: 'union', subtract: 'difference', intersect: 'intersection' } as const;

/** Gives the engine some solids, about a centre, and takes back what it makes of them. */
function byEngine(
  solids: readonly SolidMesh[],
  work: (engine: ManifoldToplevel, given: Manifold[], centre: Vec3) => Manifold,
): CombinedMesh {
  // The engine takes single precision, which is finest near the origin.
  const centre = centerOf(unionOf(solids.map(({ points }) => boundsOfPoints(points))) as Bounds);
  return MANIFOLD.run((engine) => {
    const made: Manifold[] = [];
    try {
      for (const { points, corners, tags } of solids) {
        const vertProperties = new Float32Array(points.length).map((_, at) => points[at] - centre[at % 3]);
        const mesh = new engine.Mesh({ numProp: 3, vertProperties, triVerts: corners, faceID: tags });
        try {
          made.push(new engine.Manifold(mesh));
        } catch (error) {
          if ((error as { code?: string }).code !== 'NotManifold') throw error;
          throw new UserError('the mesh of one of the solids is not closed.');
        }
      }
      const result = work(engine, made, centre);
      made.push(result);
      const { vertProperties, triVerts: corners, faceID: tags } = result.getMesh();
      const points = new Float64Array(vertProperties).map((value, at) => value + centre[at % 3]);
      const { open, nonManifold, misoriented } = edgeCensus(corners, points.length / 3);
      if (open.length + nonManifold + misoriented > 0)
        throw new UserError('the mesh that the engine gave is not closed.');
      return { points, corners, tags, volume: areaAndVolume(points, corners, centre).volume };
    } finally {
      for (const each of made) each.delete();
    }
  });
}

/** `subtract` takes all the others from the first. The result may be empty. */
export function meshBoolean(operation: MeshOperation, solids: readonly SolidMesh[]): CombinedMesh {
  return byEngine(solids, (engine, given) => engine.Manifold[METHODS[operation]](given));
}

/** The part of a solid that lies in front of a plane. */
export function meshInFront(solid: SolidMesh, point: Vec3, normal: Vec3): CombinedMesh {
  const axis = normalize(normal);
  return byEngine([solid], (_, [given], centre) =>
    given.trimByPlane([...axis], dot(subtract(point, centre), axis)),
  );
}
