import { addScaled, dot, ORIGIN, subtract, type Vec3 } from '../math/vec3.ts';
import { runsAlong, type PatchAdjacency } from './boundary/patch-adjacency.ts';
import { areaAndVolume } from './measure.ts';
import { INNER, type Measures, type PatchMesh } from './mesh.ts';
import type { Tessellation } from './plan.ts';

export interface Orientation {
  /** 1 for each patch that must be turned over. */
  readonly flipped: Uint8Array;
  /** Some shell has only one side, like a Möbius band. */
  readonly oneSided: boolean;
}

/**
 * Patches that share an edge with no third one form a shell and face one way. A closed shell faces outward,
 * and an open one the way that most of its area did.
 */
export function orient(adjacency: PatchAdjacency, { boundary, patches }: Tessellation): Orientation {
  const flipped = new Uint8Array(adjacency.surfaces.length);
  const reached = new Uint8Array(adjacency.surfaces.length);
  let oneSided = false;
  for (const seed of adjacency.meshed) {
    if (reached[seed]) continue;
    reached[seed] = 1;
    const shell = [seed];
    let open = false;
    for (const patch of shell) {
      for (const piece of adjacency.surfaces[patch].edges.flatMap((edge) => edge?.pieces ?? [])) {
        const pieces = adjacency.piecesOn(piece.link);
        open ||= pieces.length === 1;
        if (pieces.length !== 2) continue;
        const other = pieces[pieces[0] === piece ? 1 : 0];
        const neighbour = other.owner.patch;
        // Patches that agree run along their common edge in opposite directions.
        const wanted = flipped[patch] ^ Number(runsAlong(piece) === runsAlong(other));
        if (reached[neighbour]) oneSided ||= flipped[neighbour] !== wanted;
        else {
          reached[neighbour] = 1;
          flipped[neighbour] = wanted;
          shell.push(neighbour);
        }
      }
    }
    const centre = shell.reduce(
      (sum, patch) => addScaled(sum, adjacency.surfaces[patch].origin, 1 / shell.length),
      ORIGIN,
    );
    let vote = 0;
    for (const patch of shell) {
      const [mesh, { origin }] = [patches.get(patch) as PatchMesh, adjacency.surfaces[patch]];
      const { area, volume, areaVector } = mesh.measures ?? measure(mesh, boundary.points, origin);
      const cone = volume - dot(subtract(centre, origin), areaVector) / 3;
      vote += (flipped[patch] ? -1 : 1) * (open ? area : cone);
    }
    if (vote < 0) for (const patch of shell) flipped[patch] ^= 1;
  }
  return { flipped, oneSided };
}

export function measure(mesh: PatchMesh, boundaryPoints: Float64Array, centre: Vec3): Measures {
  const places = new Float64Array(3 * mesh.boundaryPoints.length);
  for (let vertex = 0, inner = 0; vertex < mesh.boundaryPoints.length; vertex++) {
    const point = mesh.boundaryPoints[vertex];
    for (let axis = 0; axis < 3; axis++) {
      places[3 * vertex + axis] =
        point === INNER ? mesh.innerPoints[inner++] : boundaryPoints[3 * point + axis];
    }
  }
  return areaAndVolume(places, mesh.triangles, centre);
}
