// What the mesher knows of one patch: the chart in which it is triangulated (`Chart`), its derivatives (`Probe`),
// the metric that gives the ideal triangle at each point (`Sizing`), and the distance from a triangle to it
// (`Facet`, `ErrorEstimator`). These run many times for each triangle, so they reuse their fields and allocate
// nothing. Fields start at 0.5 so that the engine stores them as doubles from the outset.
import { asTensor } from '../../bezier/as-tensor.ts';
import { edgeRow } from '../../bezier/edges.ts';
import { homogeneous, type PatchNet, type TensorNet } from '../../bezier/net.ts';
import { patchNormal } from '../../bezier/normal.ts';
import { boundsOfPoints, diagonalOf } from '../../math/bounds.ts';
import { pointAt, setPointAt, type Vec3 } from '../../math/vec3.ts';
import type { GraphEdge } from '../../adjacency/edge-graph.ts';
import type { MeshSource } from '../mesh.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';
import { powersOf } from './bicubic.ts';
import { chartOf, SIDES, type Chart, type Side } from './chart.ts';

/** One patch in the form that `Probe` evaluates. A triangle is held as a tensor whose side `u1` is collapsed. */
export interface Cell {
  /** The patch itself, with the edges that are nearly collapsed made exactly so. */
  readonly net: PatchNet;
  readonly degreeU: number;
  readonly degreeV: number;
  /** Homogeneous control points relative to the surface's `origin`, which keeps digits far from (0, 0, 0). */
  readonly weighted: Float64Array;
  readonly rational: boolean;
  /** The same as polynomials, where that form suits it. */
  readonly powers: Float64Array | undefined;
}

/** How one parameter of a surface, from 0 to 1, runs through a row of cells. */
export interface GridAxis {
  readonly breaks: readonly number[];
  /** In cell k the patch's own parameter is `offsets[k] + rates[k]·(t − breaks[k])`. */
  readonly offsets: readonly number[];
  readonly rates: readonly number[];
  /** How many legs of the control net lie before each break. */
  readonly legs: readonly number[];
}

export interface Grid {
  readonly u: GridAxis;
  readonly v: GridAxis;
  readonly cells: readonly (readonly Cell[])[];
}

/** The cell that holds a parameter. */
export function cellAt({ breaks }: GridAxis, t: number): number {
  let [low, high] = [0, breaks.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (breaks[middle] <= t) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function ownParameter({ breaks, offsets, rates }: GridAxis, cell: number, t: number): number {
  return Math.min(1, Math.max(0, offsets[cell] + rates[cell] * (t - breaks[cell])));
}

export function legsBefore(axis: GridAxis, t: number): number {
  const { breaks, legs } = axis;
  const k = cellAt(axis, t);
  return legs[k] + ((legs[k + 1] - legs[k]) * (t - breaks[k])) / (breaks[k + 1] - breaks[k]);
}

/** The normal where Su × Sv vanishes. */
export function limitNormal({ net, grid }: Surface, u: number, v: number): Vec3 {
  if (!grid) return patchNormal(net, u, v);
  const [i, j] = [cellAt(grid.u, u), cellAt(grid.v, v)];
  return patchNormal(grid.cells[i][j].net, ownParameter(grid.u, i, u), ownParameter(grid.v, j, v));
}

/** A patch, or the grid of a trimmed face, made ready for meshing. Its parameters run from 0 to 1. */
export interface Surface extends Cell {
  /** With a grid, the surface's own fields as a cell are those of the first. */
  readonly grid: Grid | undefined;
  readonly origin: Vec3;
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
  const weighted = homogeneous(tensor, origin);
  return {
    net,
    degreeU: tensor.degree[0],
    degreeV: tensor.degree[1],
    weighted,
    rational: tensor.weights !== undefined,
    powers: powersOf(weighted, ...tensor.degree),
    grid: undefined,
    origin,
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
