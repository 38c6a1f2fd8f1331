// Towards the trailing edge of a wing its two skins come closer than any tolerance. Nearness alone would weld them
// across. But the patches of each skin already meet their own neighbours exactly, and that tells the skins apart.
import { pointOnCurve } from '../bezier/curve-passages.ts';
import { edgeParameters } from '../bezier/edges.ts';
import type { PatchNet } from '../bezier/net.ts';
import { evaluate } from '../bezier/wozny-chudy.ts';
import { DisjointSets } from '../math/disjoint-sets.ts';
import { addScaled, angleBetween, distance, dot, normalize, subtract, type Vec3 } from '../math/vec3.ts';
import type { EdgeGraph, GraphEdge, Link, Piece } from './edge-graph.ts';

/** Patches that leave an edge within this many radians of each other are folded onto each other. */
const FOLD = 0.5;
/** A rim that turns by less than this many radians at a node runs on. */
const BEND = 1;
/** An edge shorter than this share of the tolerance is a point, however exactly its neighbours meet it. */
const CRUMB = 0.02;
/** A step in parameters that gives a direction. */
const STEP = 1e-3;

/** What is known from the exact seams. An end is numbered 2·side, or 2·side + 1. */
export interface Skins {
  /** Of the exact seams. */
  readonly tolerance: number;
  /** Whether two ends are different corners of one skin, however near. */
  areApart(a: number, b: number): boolean;
  /** Whether an end cuts a side only by lying exactly on it. */
  isAcross(end: number | undefined, side: number): boolean;
}

/** The point of a piece at its link's start (0) or end (1), or that share of the way between. */
function pointOf({ owner, from, to, reversed }: Piece, share: number): Vec3 {
  return pointOnCurve(owner.curve, from + (to - from) * (reversed ? 1 - share : share));
}

/** The way from the middle of a piece into its patch, square to the edge. */
function inward(piece: Piece, nets: readonly PatchNet[]): Vec3 {
  const { owner, from, to } = piece;
  const [u, v] = edgeParameters(owner.edge, (from + to) / 2).map((t) => t + STEP * (1 / 3 - t));
  const middle = pointOf(piece, 0.5);
  const along = normalize(subtract(pointOf(piece, 0.5 + STEP), pointOf(piece, 0.5 - STEP)));
  const step = subtract(evaluate(nets[owner.patch], u, v), middle);
  return addScaled(step, along, -dot(step, along));
}

/** The links that close a gap wider than `exact` between patches that are folded onto each other. */
export function foldedLinks({ links }: EdgeGraph, nets: readonly PatchNet[], exact: number): Set<Link> {
  const isFolded = ({ pieces }: Link): boolean => {
    const hasGap = (piece: Piece, at: number): boolean =>
      at > 0 &&
      (distance(pointOf(piece, 0), pointOf(pieces[0], 0)) > exact ||
        distance(pointOf(piece, 1), pointOf(pieces[0], 1)) > exact);
    if (!pieces.some(hasGap)) return false;
    const ways = pieces.map((piece) => inward(piece, nets));
    return ways.some((way, at) => ways.slice(0, at).some((other) => angleBetween(way, other) < FOLD));
  };
  return new Set(links.filter(isFolded));
}

/**
 * The open links that are a free rim, and no seam with a gap: they run on smoothly into one that touches nothing,
 * and touch others only in a fold. Such is the open end of a wing.
 */
function rimLinks(exact: EdgeGraph, loose: EdgeGraph, folded: ReadonlySet<Link>): Set<Link> {
  const open = exact.links.filter(({ pieces }) => pieces.length === 1);
  const leaving = new Map<number, { link: Link; way: Vec3 }[]>();
  for (const link of open) {
    [link.start, link.end].forEach((node, share) => {
      const way = subtract(pointOf(link.pieces[0], Math.abs(share - STEP)), pointOf(link.pieces[0], share));
      leaving.set(node, [...(leaving.get(node) ?? []), { link, way }]);
    });
  }
  const runs = new DisjointSets(exact.links.length);
  for (const [a, b, third] of leaving.values())
    if (b && !third && angleBetween(a.way, b.way) > Math.PI - BEND) runs.join(a.link.index, b.link.index);
  const looseOf = new Map(exact.edges.map((edge, side) => [edge, loose.edges[side]]));
  const [free, sewn] = [new Set<number>(), new Set<number>()];
  for (const { index, pieces } of open) {
    for (const { link } of (looseOf.get(pieces[0].owner) as GraphEdge).pieces) {
      if (link.pieces.length === 1) free.add(runs.find(index));
      else if (!folded.has(link)) sewn.add(runs.find(index));
    }
  }
  return new Set(open.filter(({ index }) => free.has(runs.find(index)) && !sewn.has(runs.find(index))));
}

/** From the graphs of the same patches at an exact tolerance and at the usual one. */
export function skinsOf(exact: EdgeGraph, loose: EdgeGraph, folded: ReadonlySet<Link>): Skins {
  const rims = rimLinks(exact, loose, folded);
  const isSettled = (link: Link): boolean => link.pieces.length > 1 || rims.has(link);
  const nodeOf = exact.edges.flatMap(({ start, pieces }) => {
    const last = pieces.at(-1);
    return [start, last ? (last.reversed ? last.link.start : last.link.end) : start];
  });
  const shells = new DisjointSets(exact.nodes.length);
  const unsettled = new Set<number>();
  for (const link of exact.links) {
    shells.join(link.start, link.end);
    if (!isSettled(link)) unsettled.add(link.start).add(link.end);
  }
  const points = new DisjointSets(exact.nodes.length);
  loose.edges.forEach(({ pieces }, side) => {
    const [a, b] = [nodeOf[2 * side], nodeOf[2 * side + 1]];
    if (pieces.length === 0 && distance(exact.nodes[a], exact.nodes[b]) <= CRUMB * loose.tolerance)
      points.join(a, b);
  });
  const inOneShell = (a: number, b: number): boolean => shells.find(nodeOf[a]) === shells.find(nodeOf[b]);
  return {
    tolerance: exact.tolerance,
    areApart: (a, b) =>
      points.find(nodeOf[a]) !== points.find(nodeOf[b]) &&
      !(unsettled.has(nodeOf[a]) && unsettled.has(nodeOf[b])) &&
      inOneShell(a, b),
    isAcross: (end, side) =>
      end !== undefined &&
      inOneShell(end, 2 * side) &&
      exact.edges[side].pieces.every(({ link }) => isSettled(link)),
  };
}
