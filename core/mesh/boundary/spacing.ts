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

/** Segments are planned at this share of the longest allowed, so that most pass at the first try. */
const PLANNED = 0.985;

/** They must stay within this share of it, so that the triangles on them can pass too. */
export const ALLOWED = 0.995;

/** The parameter on a piece that goes with one on its link's first piece, if one is linear in the other. */
export function linearParameter(piece: Piece, t: number): number {
  const first = piece.link.pieces[0];
  if (piece === first) return t;
  const share = (t - first.from) / (first.to - first.from);
  return piece.from + (piece.to - piece.from) * (piece.reversed ? 1 - share : share);
}

export function parametersOn(piece: Piece, t: number): [number, number] {
  return edgeParameters(sideOf(piece.owner), t);
}

/** Samples a link with as few points as meet the limits, by equidistributing the error among its segments. */
export class Spacing {
  private readonly surfaces: readonly Surface[];
  private readonly limits: MeshLimits;
  private readonly sizing: Sizing;

  constructor(surfaces: readonly Surface[], limits: MeshLimits) {
    this.surfaces = surfaces;
    this.limits = limits;
    this.sizing = new Sizing(limits);
  }

  /** The parameters of the points on `curve`, from 0 to 1. */
  breaks(link: Link, curve: PieceCurve, fewest: number): number[] {
    const { breaks, passes } = equidistributed(
      (from, to) => this.segmentsNeeded(link, curve, from, to),
      fewest,
    );
    return passes ? breaks : [0, ...breaks.slice(1).flatMap((to, at) => this.halved(curve, breaks[at], to))];
  }

  /** Bisects until every chord is within the tolerance. Gives the parameters after `from`, up to and with `to`. */
  halved(curve: PieceCurve, from: number, to: number): number[] {
    const tooShort = to - from < MESH_TOLERANCES.chartLength;
    if (tooShort || curve.sag(from, to) <= ALLOWED * ALLOWED * this.limits.tolerance) return [to];
    const middle = (from + to) / 2;
    return [...this.halved(curve, from, middle), ...this.halved(curve, middle, to)];
  }

  /** Into how many segments this one would have to be cut. */
  segmentsNeeded(link: Link, curve: PieceCurve, from: number, to: number): number {
    const { sizing } = this;
    const { tolerance, maxAngle, maxEdge } = this.limits;
    const sag = curve.sag(from, to);
    const length = curve.chordLength(from, to);
    const forCurve = Math.max(Math.sqrt(sag / tolerance), maxEdge === undefined ? 0 : length / maxEdge);
    // A straight edge needs points too where the surface twists about it.
    let forSurfaces = 0;
    let finest = tolerance;
    for (const piece of link.pieces) {
      if (!piece.sameParameters) continue;
      const surface = this.surfaces[piece.owner.patch];
      const start = parametersOn(piece, linearParameter(piece, curve.parameterAt(from)));
      const end = parametersOn(piece, linearParameter(piece, curve.parameterAt(to)));
      const a = toChart(surface.chart, start[0], start[1]);
      const b = toChart(surface.chart, end[0], end[1]);
      const middle = toChart(surface.chart, (start[0] + end[0]) / 2, (start[1] + end[1]) / 2);
      sizing.at(surface, middle[0], middle[1]);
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
    // Curvature is unbounded where a patch folds, so segments get no shorter than `finest` for its sake.
    return Math.max(forCurve, Math.min(forSurfaces, length / finest));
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

/** Breaks from 0 to 1 whose segments are equally far from needing a cut. `needOf` says into how many parts. */
export function equidistributed(
  needOf: (from: number, to: number) => number,
  fewest: number,
): { breaks: number[]; passes: boolean } {
  let breaks = evenBreaks(fewest);
  for (let round = 0; round < ROUNDS; round++) {
    const needs = breaks.slice(1).map((to, at) => needOf(breaks[at], to));
    const total = needs.reduce((sum, need) => sum + need, 0);
    const count = Math.max(fewest, Math.ceil(total / PLANNED));
    const passes = needs.every((need) => need <= ALLOWED);
    if (passes && (count >= needs.length || round > ROUNDS / 2)) return { breaks, passes };
    breaks = spread(breaks, needs, round > ROUNDS / 2 ? Math.max(count, needs.length + 1) : count);
  }
  return { breaks, passes: false };
}

export function evenBreaks(count: number): number[] {
  return Array.from({ length: count + 1 }, (_, step) => step / count);
}

/** `count` segments with equal shares of the total need, taking it as constant within each present segment. */
function spread(breaks: readonly number[], needs: readonly number[], count: number): number[] {
  const total = needs.reduce((sum, need) => sum + need, 0);
  if (total === 0) return evenBreaks(count);
  const spaced = [0];
  for (let step = 1, at = 0, before = 0; step < count; step++) {
    const wanted = (total * step) / count;
    while (before + needs[at] < wanted) before += needs[at++];
    spaced.push(breaks[at] + ((breaks[at + 1] - breaks[at]) * (wanted - before)) / needs[at]);
  }
  spaced.push(1);
  return spaced;
}
