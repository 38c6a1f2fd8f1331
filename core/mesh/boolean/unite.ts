import { boundsOfPoints, type Bounds } from '../../math/bounds.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { UserError } from '../../support/user-error.ts';
import type { Mesh } from '../mesh.ts';
import { meshBoolean, type CombinedMesh } from './mesh-boolean.ts';
import { meshOfPieces } from './pieces.ts';
import { meshShells, partOfEachTriangle, type MeshShell } from './shells.ts';

/** Of a volume: what rounding to single precision may change in a thin solid. */
const VOLUME_NOISE = 1e-4;

export interface United {
  readonly mesh: Mesh;
  /** For each set of solids that were united, the sources of its parts. */
  readonly unions: readonly (readonly number[])[];
  /** How many shells were left as they were, since they enclose nothing. */
  readonly openShells: number;
}

function overlap(a: Bounds, b: Bounds): boolean {
  return a.min.every((low, axis) => low <= b.max[axis] && b.min[axis] <= a.max[axis]);
}

function turned(shell: CombinedMesh): CombinedMesh {
  const corners = shell.corners.map((_, at, all) => all[at + [0, 1, -1][at % 3]]);
  return { ...shell, corners, volume: -shell.volume };
}

/** Takes each cavity out of the smallest solid that holds all of it. */
function hollowed(shells: readonly MeshShell[]): CombinedMesh[] {
  const bySize = [...shells].sort((a, b) => Math.abs(a.volume) - Math.abs(b.volume));
  const solids: CombinedMesh[] = bySize.filter(({ volume }) => volume > 0);
  for (const cavity of bySize.filter(({ volume }) => volume < 0).map(turned)) {
    const bounds = boundsOfPoints(cavity.points);
    const holder = solids.findIndex(
      (solid) =>
        overlap(boundsOfPoints(solid.points), bounds) &&
        meshBoolean('subtract', [cavity, solid]).volume <= VOLUME_NOISE * cavity.volume,
    );
    if (holder < 0) throw new UserError('a cavity lies in none of them.');
    solids[holder] = meshBoolean('subtract', [solids[holder], cavity]);
  }
  return solids;
}

function checkedUnion(shells: readonly MeshShell[]): CombinedMesh {
  const solids = hollowed(shells);
  const union = meshBoolean('union', solids);
  const largest = solids.reduce((most, { volume }) => Math.max(most, volume), 0);
  const sum = solids.reduce((total, { volume }) => total + volume, 0);
  if (union.volume >= (1 - VOLUME_NOISE) * largest && union.volume <= (1 + VOLUME_NOISE) * sum) return union;
  throw new UserError('the volume of their union came out wrong. One may pass through itself.');
}

/** Makes one of the solids that overlap or touch. Where none come near each other, the mesh stays the same object. */
export function uniteSolids(mesh: Mesh, ownerOf: (part: number) => number): United {
  const shells = meshShells(mesh, ownerOf);
  const closed = shells.filter(({ isClosed, volume }) => isClosed && volume !== 0);
  const sets = new DisjointSets(closed.length);
  closed.forEach(({ bounds }, at) => {
    for (let other = 0; other < at; other++) if (overlap(bounds, closed[other].bounds)) sets.join(at, other);
  });
  const clusters = closed
    .map((_, set) => (sets.find(set) === set ? closed.filter((_shell, at) => sets.find(at) === set) : []))
    .filter((cluster) => cluster.filter(({ volume }) => volume > 0).length > 1);
  const openShells = shells.length > 1 ? shells.length - closed.length : 0;
  if (clusters.length === 0) return { mesh, unions: [], openShells };
  const [used, partOf] = [new Set(clusters.flat()), partOfEachTriangle(mesh)];
  const unions = clusters.map(checkedUnion);
  return {
    mesh: meshOfPieces(mesh, [...unions, ...shells.filter((shell) => !used.has(shell))]),
    unions: unions.map(({ tags }) => [...new Set(tags.map((tag) => mesh.parts[partOf[tag]].source))]),
    openShells,
  };
}
