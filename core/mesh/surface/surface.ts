// What the mesher knows of one patch: the chart in which it is triangulated (`Chart`), its derivatives (`Probe`),
// the metric that gives the ideal triangle at each point (`Sizing`), and the distance from a triangle to it
// (`Facet`, `ErrorEstimator`). These run many times for each triangle, so they reuse their fields and allocate
// nothing. Fields start at 0.5 so that the engine stores them as doubles from the outset.
import { asTensor } from '../../bezier/as-tensor.ts';
import { edgeRow } from '../../bezier/edges.ts';
import { homogeneous, type PatchNet, type TensorNet } from '../../bezier/net.ts';
import { boundsOfPoints, diagonalOf } from '../../math/bounds.ts';
import { pointAt, setPointAt, type Vec3 } from '../../math/vec3.ts';
import type { GraphEdge } from '../../adjacency/edge-graph.ts';
import type { MeshSource } from '../mesh.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';
import { chartOf, SIDES, type Chart, type Side } from './chart.ts';

/** A patch made ready for meshing. A triangle is held as a tensor whose side `u1` is collapsed. */
export interface Surface {
  /** The patch itself, with the edges that are nearly collapsed made exactly so. */
  readonly net: PatchNet;
  readonly degreeU: number;
  readonly degreeV: number;
  /** Homogeneous control points relative to `origin`, which keeps digits far from (0, 0, 0). */
  readonly weighted: Float64Array;
  readonly origin: Vec3;
  readonly rational: boolean;
  readonly size: number;
  readonly chart: Chart;
  /** In the order of `SIDES`. A triangle has no `u1`. */
  readonly edges: readonly (GraphEdge | undefined)[];
  readonly thickness: number;
}

export function sideOf({ edge }: GraphEdge): Side {
  return edge === 'w0' ? 'v1' : edge;
}

export function surfaceOf(source: MeshSource, ownEdges: readonly GraphEdge[]): Surface {
  const edges = SIDES.map((side) => ownEdges.find((edge) => sideOf(edge) === side));
  const net = withExactPoles(source.net, ownEdges);
  const tensor: TensorNet = net.kind === 'tensor' ? net : asTensor(net);
  const origin = pointAt(tensor.points, 0);
  return {
    net,
    degreeU: tensor.degree[0],
    degreeV: tensor.degree[1],
    weighted: homogeneous(tensor, origin),
    origin,
    rational: tensor.weights !== undefined,
    size: diagonalOf(boundsOfPoints(tensor.points)),
    chart: chartOf(tensor, new Set(SIDES.filter((_, at) => !edges[at]?.pieces.length))),
    edges,
    thickness: Math.abs(source.thickness ?? 0),
  };
}

/** Makes each collapsed edge exactly one point. Rounding in a file would otherwise give it arbitrary normals. */
function withExactPoles(net: PatchNet, edges: readonly GraphEdge[]): PatchNet {
  const poles = edges.filter(({ pieces }) => pieces.length === 0);
  if (poles.length === 0) return net;
  const points = net.points.slice();
  for (const { edge } of poles) {
    const row = edgeRow(net, edge);
    for (const index of row) setPointAt(points, index, pointAt(points, row[0]));
  }
  return { ...net, points };
}

/** The smallest triangle that a limit on the normals, or a wall, may cause. */
export function finestForNormals({ size }: Surface, tolerance: number): number {
  const { ofTolerance, ofPatch } = MESH_TOLERANCES.forNormals;
  return Math.min(ofTolerance * tolerance, ofPatch * size);
}
