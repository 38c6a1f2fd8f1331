// Gathers faces into shells that face one way, and shells into solids with their cavities.
import { PointTree } from '../../adjacency/point-tree.ts';
import { diagonalOf, unionOf, type Bounds } from '../../math/bounds.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { surfaceBounds } from './chart.ts';
import { hitsOnShell, lineThrough, type Hit, type Line } from './rays.ts';
import { turnedOver, usesByEdge, type DraftFace } from './sides.ts';
import { ASSEMBLY_TOLERANCES } from './tolerances.ts';

export type Shell = readonly DraftFace[];

const turned = (face: DraftFace): DraftFace => ({ ...face, ...turnedOver(face) });

/** The sets of faces that hang together. In each, the fewer are turned over to agree with their neighbours. */
function shellsOf(faces: readonly DraftFace[]): Shell[] {
  const sets = new DisjointSets(faces.length);
  const neighbours = faces.map((): { face: number; agrees: boolean }[] => []);
  for (const uses of usesByEdge(faces).values()) {
    for (const { face } of uses) sets.join(face, uses[0].face);
    if (uses.length !== 2) continue;
    const agrees = uses[0].side.reversed !== uses[1].side.reversed;
    uses.forEach(({ face }, at) => neighbours[face].push({ face: uses[1 - at].face, agrees }));
  }
  const turns = new Map<number, boolean>();
  for (const first of faces.keys()) {
    if (turns.has(first)) continue;
    const reached = [first];
    turns.set(first, false);
    for (const here of reached) {
      for (const { face, agrees } of neighbours[here]) {
        if (turns.has(face)) continue;
        turns.set(face, turns.get(here) === agrees);
        reached.push(face);
      }
    }
    if (2 * reached.filter((face) => turns.get(face)).length > reached.length)
      for (const face of reached) turns.set(face, !turns.get(face));
  }
  const shells = new Map<number, DraftFace[]>();
  faces.forEach((face, at) => {
    if (!shells.has(sets.find(at))) shells.set(sets.find(at), []);
    shells.get(sets.find(at))?.push(turns.get(at) ? turned(face) : face);
  });
  return [...shells.values()];
}

function isClosed(shell: Shell): boolean {
  return [...usesByEdge(shell).values()].every(
    (uses) => 2 * uses.filter(({ side }) => side.reversed).length === uses.length,
  );
}

const MOST_LINES = 16;
/** So many lines must agree, more than disagree. */
const LEAD = 2;
/** So many points of a shell must lie within another. One that does not settles it. */
const POINTS_WITHIN = 6;

class ClosedShell {
  readonly faces: Shell;
  /** Round its whole surfaces. */
  readonly box: Bounds;
  /** Points within this of a face are on it. */
  readonly margin: number;
  private readonly lines = new Map<number, Line | undefined>();

  constructor(faces: Shell) {
    this.faces = faces;
    this.box = unionOf(faces.map(({ surface }) => surfaceBounds(surface))) as Bounds;
    this.margin = ASSEMBLY_TOLERANCES.same * diagonalOf(this.box);
  }

  line(count: number): Line | undefined {
    if (!this.lines.has(count)) this.lines.set(count, lineThrough(this.faces, count));
    return this.lines.get(count);
  }

  /** A line leaves a shell for the last time through its outside. Where lines do not settle it, the file is believed. */
  facesOutward(): boolean {
    let lead = 0;
    for (let count = 0; count < MOST_LINES && Math.abs(lead) < LEAD; count++)
      lead += this.hits(this.line(count))?.at(-1)?.sign ?? 0;
    return lead >= 0;
  }

  /** A shell that touches or crosses this one is not within it. */
  holds(other: ClosedShell): boolean {
    let within = 0;
    for (let count = 0; count < MOST_LINES && within < POINTS_WITHIN; count++) {
      const hits = this.hits(other.line(count));
      if (!hits) continue;
      const touches = hits.some(({ along }) => Math.abs(along) <= this.margin);
      if (touches || hits.filter(({ along }) => along > 0).length % 2 === 0) return false;
      within++;
    }
    return within > 0;
  }

  private hits(line: Line | undefined): Hit[] | undefined {
    return line && hitsOnShell(this.faces, line, this.margin);
  }
}

/** Whether some points of a closed shell all lie within closed faces. It may still cross them elsewhere. */
export function seemsWithin(inner: Shell, outer: Shell): boolean {
  return new ClosedShell(outer).holds(new ClosedShell(inner));
}

/** For each shell, those that it lies within. */
function containersOf(shells: readonly ClosedShell[]): ClosedShell[][] {
  const containers = shells.map((): ClosedShell[] => []);
  if (shells.length < 2) return containers;
  const tree = new PointTree(
    Float64Array.from(shells.flatMap((shell) => shell.line(0)?.origin ?? shell.box.min)),
  );
  for (const outer of shells)
    for (const at of tree.within(outer.box, 0))
      if (shells[at] !== outer && outer.holds(shells[at])) containers[at].push(outer);
  return containers;
}

/** The shells of each body: one open shell, or a closed one that faces outward and its cavities, which face inward. */
export function shellsByBody(faces: readonly DraftFace[]): Shell[][] {
  const all = shellsOf(faces);
  const closed = all.filter(isClosed).map((shell) => new ClosedShell(shell));
  const containers = containersOf(closed);
  const depths = new Map(closed.map((shell, at) => [shell, containers[at].length]));
  const bodies = new Map<Shell, Shell[]>(all.map((shell) => [shell, [shell]]));
  closed.forEach((shell, at) => {
    const depth = containers[at].length;
    const outside =
      depth % 2 === 1 ? containers[at].find((each) => depths.get(each) === depth - 1) : undefined;
    const facing = shell.facesOutward() === !outside ? shell.faces : shell.faces.map(turned);
    if (outside) {
      bodies.delete(shell.faces);
      bodies.get(outside.faces)?.push(facing);
    } else bodies.get(shell.faces)?.splice(0, 1, facing);
  });
  return [...bodies.values()];
}
