// Makes one edge of two that belong to one face each and lie together.
import { PointTree } from '../../adjacency/point-tree.ts';
import { endOf, startOf } from '../../construct/curves/chain.ts';
import { diagonalOf, unionOf } from '../../math/bounds.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { distance, lerp, type Vec3 } from '../../math/vec3.ts';
import type { Path } from '../body.ts';
import { pathPoint, surfacePoint } from '../evaluate.ts';
import { withoutCrumbs } from './crumbs.ts';
import { parameterAtLength, sideAlong } from './follow-edge.ts';
import { footOnPath, nearestOnPath, netBounds, pathBounds, pathSize } from './paths.ts';
import { usesByEdge, type DraftFace, type Side, type SideUse } from './sides.ts';
import { withEdgesSplit } from './split-edges.ts';
import { ASSEMBLY_TOLERANCES } from './tolerances.ts';

interface FreeEdge extends SideUse {
  readonly edge: Path;
  readonly ends: readonly Vec3[];
}

interface Match {
  readonly pair: readonly [FreeEdge, FreeEdge];
  readonly opposed: boolean;
  readonly gap: number;
}

/** One round of sewing. */
interface Pass {
  readonly reach: number;
  /** Gaps below this are rounding, and do not tell which edges belong together. */
  readonly rounding: number;
  /** Only cracks within a shell are closed. */
  readonly withinShells: boolean;
}

/** The free edges of some faces, and which of those faces hang together. */
class Openings {
  readonly free: FreeEdge[] = [];
  readonly shells: DisjointSets;
  /** Of the ends: those of edge k are 2k and 2k + 1. */
  readonly tree: PointTree;

  constructor(faces: readonly DraftFace[]) {
    this.shells = new DisjointSets(faces.length);
    for (const [edge, uses] of usesByEdge(faces)) {
      if (uses.length === 1)
        this.free.push({ ...uses[0], edge, ends: [startOf(edge.nets), endOf(edge.nets)] });
      for (const { face } of uses) this.shells.join(face, uses[0].face);
    }
    this.tree = new PointTree(Float64Array.from(this.free.flatMap(({ ends }) => ends.flat())));
  }

  areOneShell(a: SideUse, b: SideUse): boolean {
    return this.shells.find(a.face) === this.shells.find(b.face);
  }
}

const SHARES = [0.5, 0.21, 0.83, 0.36, 0.67, 0.07, 0.95];

function gapBetween(a: FreeEdge, b: FreeEdge, opposed: boolean, reach: number): number {
  let gap = Math.max(...a.ends.map((end, at) => distance(end, b.ends[opposed ? 1 - at : at])));
  const areStraight = [a, b].every(({ edge: { nets } }) => nets.length === 1 && nets[0].degree === 1);
  for (const share of areStraight ? [] : SHARES) {
    if (gap > reach) break;
    const point = pathPoint(a.edge, parameterAtLength(a.edge, share));
    const guess = parameterAtLength(b.edge, opposed ? 1 - share : share);
    // A closed edge has the same ends either way, and only its points tell which way it runs.
    const isAstray =
      distance(pathPoint(b.edge, guess), point) > reach + ASSEMBLY_TOLERANCES.astray * pathSize(a.edge);
    gap = isAstray ? Infinity : Math.max(gap, footOnPath(b.edge, point, guess).distance);
  }
  return gap;
}

/** Two edges of one face are a seam if the surface goes a long way between them, and else a sliver or a slit. */
function isSeam({ surface }: DraftFace, pair: readonly FreeEdge[], reach: number): boolean {
  const [a, b] = pair.map(({ edge, side }) => pathPoint(side.path, parameterAtLength(edge, 0.5)));
  const [middle, end] = [lerp(a, b, 0.5), a].map(([u, v]) => surfacePoint(surface, u, v));
  return distance(middle, end) > 4 * reach + ASSEMBLY_TOLERANCES.joint * pathSize(pair[0].edge);
}

function matchesAmong(
  faces: readonly DraftFace[],
  openings: Openings,
  { reach, withinShells }: Pass,
): Match[] {
  const { free, tree } = openings;
  return free.flatMap((a, at) =>
    tree.within({ min: a.ends[0], max: a.ends[0] }, reach).flatMap((end): Match[] => {
      const [b, opposed] = [free[end >> 1], end % 2 === 1];
      if (end >> 1 <= at || (withinShells && !openings.areOneShell(a, b))) return [];
      // The ends of an edge that is shorter than the reach are near to anything.
      const own = Math.min(reach, pathSize(a.edge) / 2, pathSize(b.edge) / 2);
      const gap = gapBetween(a, b, opposed, own);
      if (gap > own || (a.face === b.face && !isSeam(faces[a.face], [a, b], own))) return [];
      return [{ pair: [a, b], opposed, gap }];
    }),
  );
}

/**
 * Where more than two edges meet, as where solids touch, the nearest are taken, then those whose faces hang together
 * already, and then those that follow each other in the file.
 */
function chosen(matches: readonly Match[], openings: Openings, { rounding }: Pass): Match[] {
  const counts = new Map<FreeEdge, number>();
  for (const free of matches.flatMap(({ pair }) => pair)) counts.set(free, (counts.get(free) ?? 0) + 1);
  const isPlain = ({ pair }: Match): boolean => pair.every((free) => counts.get(free) === 1);
  const plain = matches.filter(isPlain);
  for (const { pair } of plain) openings.shells.join(pair[0].face, pair[1].face);
  const apart = ({ pair }: Match): number => (openings.areOneShell(...pair) ? 0 : 1);
  const contested = matches
    .filter((match) => !isPlain(match))
    .sort(
      (a, b) =>
        Math.max(rounding, a.gap) - Math.max(rounding, b.gap) ||
        apart(a) - apart(b) ||
        a.pair[0].face - b.pair[0].face ||
        a.pair[1].face - b.pair[1].face,
    );
  const taken = new Set<FreeEdge>();
  const isOpen = ({ pair }: Match): boolean => {
    if (pair.some((free) => taken.has(free))) return false;
    for (const free of pair) taken.add(free);
    return true;
  };
  return [...plain, ...contested.filter(isOpen)];
}

function joined(faces: readonly DraftFace[], openings: Openings, pass: Pass): readonly DraftFace[] {
  const changed = new Map<Side, Side>();
  for (const { pair, opposed, gap } of chosen(matchesAmong(faces, openings, pass), openings, pass)) {
    const [kept, lost] = pair[1].edge.nets.length < pair[0].edge.nets.length ? [pair[1], pair[0]] : pair;
    changed.set(lost.side, sideAlong(faces[lost.face].surface, lost.side, kept.edge, opposed, gap));
  }
  if (changed.size === 0) return faces;
  return faces.map((face) => ({
    ...face,
    loops: face.loops.map((loop) => loop.map((side) => changed.get(side) ?? side)),
  }));
}

/** Where the end of one free edge lies on the middle of another. */
function junctionsOf(openings: Openings, { reach, withinShells }: Pass): Map<Path, number[]> {
  const { free, tree } = openings;
  const cuts = new Map<Path, number[]>();
  for (const own of free) {
    const [taken, found]: [Vec3[], number[]] = [[...own.ends], []];
    for (const end of new Set(own.edge.nets.flatMap((net) => tree.within(netBounds(net), reach)))) {
      const [other, point] = [free[end >> 1], free[end >> 1].ends[end % 2]];
      if (withinShells && !openings.areOneShell(own, other)) continue;
      const foot = other === own ? undefined : nearestOnPath(own.edge, point, reach);
      if (!foot || taken.some((each) => distance(each, point) <= 2 * reach)) continue;
      taken.push(point);
      found.push(foot.at);
    }
    if (found.length > 0) cuts.set(own.edge, found);
  }
  return cuts;
}

export function sewn(given: readonly DraftFace[], tolerance: number): readonly DraftFace[] {
  const box = unionOf([...usesByEdge(given).keys()].map(pathBounds));
  const size = box ? diagonalOf(box) : 0;
  const [reaches, crack] = [
    ASSEMBLY_TOLERANCES.sewing.map((share) => share * size),
    ASSEMBLY_TOLERANCES.crack * size,
  ];
  if (tolerance > reaches[reaches.length - 1]) reaches.push(Math.min(tolerance, crack));
  const passes = [...reaches, crack].map((reach, at): Pass => ({
    reach,
    rounding: reaches[0],
    withinShells: at === reaches.length,
  }));
  let [faces, openings] = [given, new Openings(given)];
  const goOn = (next: readonly DraftFace[]): void => {
    if (next !== faces) [faces, openings] = [next, new Openings(next)];
  };
  for (const pass of passes) {
    // Whole edges go first, so that a solid that only touches another does not split its edges.
    goOn(joined(faces, openings, pass));
    if (openings.free.length === 0) break;
    const cuts = junctionsOf(openings, pass);
    if (cuts.size === 0) continue;
    goOn(withEdgesSplit(faces, cuts));
    goOn(joined(faces, openings, pass));
  }
  return withoutCrumbs(faces, Math.max(...ASSEMBLY_TOLERANCES.sewing) * size, crack);
}
