import type { TensorNet } from '../../bezier/net.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Cage } from './cage.ts';
import { sharpSides } from './subdivide.ts';
import { SurfacePlan } from './surface-plan.ts';
import { NONE, topologyOf } from './topology.ts';

export interface CageSurface {
  readonly cage: Cage;
  readonly plan: SurfacePlan;
  /** One for each of the plan's pieces. */
  readonly nets: readonly TensorNet[];
}

function sameNumbers(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

function sameLists(a: readonly ArrayLike<number>[], b: readonly ArrayLike<number>[]): boolean {
  return a === b || (a.length === b.length && a.every((list, at) => sameNumbers(list, b[at])));
}

function sameTopology(a: Cage, b: Cage): boolean {
  return (
    a.vertices.length === b.vertices.length &&
    sameNumbers(a.faceIds, b.faceIds) &&
    sameLists(a.faces, b.faces) &&
    sameLists(a.creases, b.creases)
  );
}

/** The faces that are new, or have other corners, neighbours or creases than the one with their id had. */
function changedFaces(cage: Cage, earlier: Cage): number[] {
  const [now, then] = [cage, earlier].map(({ vertices, faces, faceIds, creases }) => {
    const topology = topologyOf(faces);
    return {
      first: topology.first,
      sharp: sharpSides(topology, creases),
      startOf: (half: number): Vec3 => vertices[topology.from[half]],
      idBeyond: (half: number): number | undefined =>
        topology.twin[half] === NONE ? undefined : faceIds[topology.faceOf[topology.twin[half]]],
    };
  });
  const olds = new Map(earlier.faceIds.map((id, face) => [id, face]));
  const isSame = (face: number): boolean => {
    const old = olds.get(cage.faceIds[face]);
    if (old === undefined || earlier.faces[old].length !== cage.faces[face].length) return false;
    return cage.faces[face].every((_, corner) => {
      const [a, b] = [now.first[face] + corner, then.first[old] + corner];
      return (
        now.sharp[a] === then.sharp[b] &&
        now.idBeyond(a) === then.idBeyond(b) &&
        sameNumbers(now.startOf(a), then.startOf(b))
      );
    });
  };
  return [...cage.faces.keys()].filter((face) => !isSame(face));
}

/**
 * The smooth surface of a cage. Given that of an earlier state, the patches that have not changed are its very
 * own nets, and only those near a change are worked out again.
 */
export function cageSurface(cage: Cage, earlier?: CageSurface): CageSurface {
  const { vertices } = cage;
  const kept = (net: TensorNet, old: TensorNet | undefined): TensorNet =>
    old && old.degree[0] === net.degree[0] && sameNumbers(old.points, net.points) ? old : net;
  if (earlier && sameTopology(cage, earlier.cage) && earlier.plan.suits(vertices)) {
    const { plan } = earlier;
    const moved: number[] = [];
    vertices.forEach((point, at) => sameNumbers(point, earlier.cage.vertices[at]) || moved.push(at));
    const [nets, netOf] = [[...earlier.nets], plan.patcher(vertices)];
    for (const piece of plan.reachOf(plan.facesAround(moved))) nets[piece] = kept(netOf(piece), nets[piece]);
    return { cage, plan, nets };
  }
  const plan = new SurfacePlan(cage);
  const old = new Map(earlier?.plan.pieces.map(({ key }, piece) => [key, earlier.nets[piece]]));
  const netOf = plan.patcher(vertices);
  const stale = new Set(earlier && plan.reachOf(changedFaces(cage, earlier.cage)));
  const nets = plan.pieces.map(({ key }, piece) => {
    const known = old.get(key);
    return known && !stale.has(piece) ? known : kept(netOf(piece), known);
  });
  return { cage, plan, nets };
}
