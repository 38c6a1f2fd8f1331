import { edgeParameters } from '../../bezier/edges.ts';
import { distance, type Vec3 } from '../../math/vec3.ts';
import type { Link, Piece } from '../../adjacency/edge-graph.ts';
import type { MeshLimits } from '../mesh.ts';
import { toChart } from '../surface/chart.ts';
import { Sizing } from '../surface/sizing.ts';
import { finestForNormals, sideOf, type Surface } from '../surface/surface.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';
import type { PieceCurve } from './piece-curve.ts';

const ROUNDS = 6;

/** Segments are planned this much shorter than the limit, so that most plans pass at once. */
const PLANNED = 0.985;

/** And they must stay this far inside it, so that the triangles on them can pass too. */
const ALLOWED = 0.995;

/** The parameter on a piece that goes with one on its link's first piece, if they keep pace. */
export function linearParameter(piece: Piece, t: number): number {
  const first = piece.link.pieces[0];
  if (piece === first) return t;
  const share = (t - first.from) / (first.to - first.from);
  return piece.from + (piece.to - piece.from) * (piece.reversed ? 1 - share : share);
}

export function parametersOn(piece: Piece, t: number): [number, number] {
  return edgeParameters(sideOf(piece.owner), t);
}

/** Chooses the points on a link: as few as keep the limits, each segment about as close to them as the next. */
export class Spacing {
  private readonly surfaces: readonly Surface[];
  private readonly limits: MeshLimits;
  private readonly sizing: Sizing;

  constructor(surfaces: readonly Surface[], limits: MeshLimits) {
    this.surfaces = surfaces;
    this.limits = limits;
    this.sizing = new Sizing(limits);
  }

  /** Values of the curve's s, from 0 to 1. */
  stops(link: Link, curve: PieceCurve, fewest: number): number[] {
    let stops = evenStops(fewest);
    for (let round = 0; round < ROUNDS; round++) {
      const loads = stops.slice(1).map((to, at) => this.load(link, curve, stops[at], to));
      const total = loads.reduce((sum, load) => sum + load, 0);
      const count = Math.max(fewest, Math.ceil(total / PLANNED));
      const passes = loads.every((load) => load <= ALLOWED);
      if (passes && (count >= loads.length || round > ROUNDS / 2)) return stops;
      stops = spread(stops, loads, round > ROUNDS / 2 ? Math.max(count, loads.length + 1) : count);
    }
    return [0, ...stops.slice(1).flatMap((to, at) => this.halved(curve, stops[at], to))];
  }

  /** The stops after `from`, up to `to`, that bring the chords within the tolerance. */
  halved(curve: PieceCurve, from: number, to: number): number[] {
    const tooShort = to - from < MESH_TOLERANCES.chartLength;
    if (tooShort || curve.sag(from, to) <= ALLOWED * ALLOWED * this.limits.tolerance) return [to];
    const middle = (from + to) / 2;
    return [...this.halved(curve, from, middle), ...this.halved(curve, middle, to)];
  }

  /** Into how many segments this one would have to be cut. */
  load(link: Link, curve: PieceCurve, from: number, to: number): number {
    const { sizing } = this;
    const { tolerance, maxAngle, maxEdge } = this.limits;
    const sag = curve.sag(from, to);
    const length = curve.chordLength(from, to);
    const load = Math.max(Math.sqrt(sag / tolerance), maxEdge === undefined ? 0 : length / maxEdge);
    // A straight edge needs points too where the surface twists about it.
    let forSurfaces = 0;
    let finest = tolerance;
    for (const piece of link.pieces) {
      if (!piece.sameParameters) continue;
      const surface = this.surfaces[piece.owner.patch];
      const [start, end] = [from, to].map((s) =>
        parametersOn(piece, linearParameter(piece, curve.parameterAt(s))),
      );
      const [a, b] = [toChart(surface.chart, ...start), toChart(surface.chart, ...end)];
      sizing.at(surface, ...toChart(surface.chart, (start[0] + end[0]) / 2, (start[1] + end[1]) / 2));
      forSurfaces = Math.max(forSurfaces, Math.sqrt(sizing.needed.of(b[0] - a[0], b[1] - a[1])) / 2 || 0);
      if (maxAngle === undefined && surface.thickness === 0) continue;
      finest = Math.min(finest, finestForNormals(surface, tolerance));
      const turn = this.turnBetween(surface, start, end);
      const withWall = Math.sqrt((sag + (surface.thickness * turn * turn) / 6) / tolerance);
      forSurfaces = Math.max(
        forSurfaces,
        withWall,
        maxAngle === undefined ? 0 : turn / (2 * Math.sin(maxAngle / 2)),
      );
    }
    // Curvature has no bound where a patch folds, so there is a limit to what the surfaces may ask for.
    return Math.max(load, Math.min(forSurfaces, length / finest));
  }

  private turnBetween(surface: Surface, ...places: (readonly [number, number])[]): number {
    const { probe } = this.sizing;
    const normals = places.flatMap(([u, v]): Vec3[] => {
      probe.at(surface, u, v);
      return probe.regular ? [[probe.nx, probe.ny, probe.nz]] : [];
    });
    return normals.length === 2 ? distance(normals[0], normals[1]) : 0;
  }
}

export function evenStops(count: number): number[] {
  return Array.from({ length: count + 1 }, (_, step) => step / count);
}

/** `count` segments that share the load equally, if it lies evenly within each present segment. */
function spread(stops: readonly number[], loads: readonly number[], count: number): number[] {
  const total = loads.reduce((sum, load) => sum + load, 0);
  if (total === 0) return evenStops(count);
  const spaced = [0];
  for (let step = 1, at = 0, before = 0; step < count; step++) {
    const wanted = (total * step) / count;
    while (before + loads[at] < wanted) before += loads[at++];
    spaced.push(stops[at] + ((stops[at + 1] - stops[at]) * (wanted - before)) / loads[at]);
  }
  spaced.push(1);
  return spaced;
}
