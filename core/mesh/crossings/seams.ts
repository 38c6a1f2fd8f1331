import { edgeGraph, type Piece } from '../../adjacency/edge-graph.ts';
import { runsCounterClockwise } from '../../adjacency/facing.ts';
import { edgeParameters } from '../../bezier/edges.ts';
import type { PatchNet } from '../../bezier/net.ts';
import { patchNormal } from '../../bezier/normal.ts';
import { invertOnPatch } from '../../bezier/point-inversion.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { dot } from '../../math/vec3.ts';
import type { Crossing } from './places.ts';

/** Normals within this cosine (1°) are those of one smooth surface. */
const SMOOTH = Math.cos(Math.PI / 180);

/** How some patches hang together, by their positions. */
export interface Seams {
  /** Patches that go on into each other. */
  readonly pairs: readonly (readonly [number, number])[];
  /** The stretches of edges that meet no other. */
  readonly open: readonly Piece[];
  /** Patches that face against a neighbour, or share an edge with more than one. */
  readonly irregular: readonly number[];
  /** Where two smooth sheets cross just along a seam of each, as a figure of eight may: one patch of each. */
  readonly crossroads: readonly Crossing[];
}

const senseOf = ({ owner, reversed }: Piece): boolean => runsCounterClockwise(owner.edge) !== reversed;

export function seamsOf(nets: readonly PatchNet[], tolerance: number): Seams {
  const pairs: [number, number][] = [];
  const open: Piece[] = [];
  const irregular: number[] = [];
  const crossroads: Crossing[] = [];
  for (const { pieces } of edgeGraph(nets, tolerance).links) {
    const patches = pieces.map(({ owner }) => owner.patch);
    if (pieces.length === 1) open.push(pieces[0]);
    else if (pieces.length > 2 || senseOf(pieces[0]) === senseOf(pieces[1])) irregular.push(...patches);
    if (pieces.length === 2) pairs.push([patches[0], patches[1]]);
    if (pieces.length !== 4) continue;
    const middles = pieces.map(({ owner, from, to }) => edgeParameters(owner.edge, (from + to) / 2));
    const point = evaluate(nets[patches[0]], ...middles[0]);
    const normals = patches.map((patch, at) =>
      patchNormal(nets[patch], ...invertOnPatch(nets[patch], point, middles[at]).at),
    );
    // Solids that touch along an edge make a cross too, but their faces look opposite ways across it.
    const goesOn = (a: number, b: number): boolean =>
      senseOf(pieces[a]) !== senseOf(pieces[b]) && dot(normals[a], normals[b]) > SMOOTH;
    const mate = [1, 2, 3].find((other) => goesOn(0, other));
    const [c, d] = [1, 2, 3].filter((other) => other !== mate);
    if (!mate || !goesOn(c, d) || Math.abs(dot(normals[0], normals[c])) > SMOOTH) continue;
    pairs.push([patches[0], patches[mate]], [patches[c], patches[d]]);
    const [start, end] = [pieces[0].from, pieces[0].to].map((t) => evaluate(pieces[0].owner.curve, t));
    crossroads.push({ point, sources: [patches[0], patches[c]], lines: [start, point, point, end] });
  }
  return { pairs, open, irregular, crossroads };
}
