import { boundsOfPoints } from '../../math/bounds.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { BoxTree, packedBoxes } from './box-tree.ts';

/** One place at which a surface or a wall passes through itself. */
export interface Crossing {
  readonly point: Vec3;
  /** The patches and faces that take part, by position. Those that hold `point` come first. */
  readonly sources: readonly number[];
  /** Both ends of each segment along which it crosses, as closely as a mesh shows it. A pinch has none. */
  readonly lines: readonly Vec3[];
}

/** Findings within twice this of each other are one place, of the size of the surface. */
const NEARBY = 0.02;

export function gatherPlaces(findings: readonly Crossing[], size: number): Crossing[] {
  const boxes = findings.map(({ point, lines }) => boundsOfPoints([point, ...lines].flat()));
  const sets = new DisjointSets(findings.length);
  new BoxTree(packedBoxes(boxes, NEARBY * size)).pairs((a, b) => sets.join(a, b));
  return sets.members().map((members) => {
    const own = members.map((at) => findings[at]);
    return {
      point: own[0].point,
      sources: [...new Set(own.flatMap(({ sources }) => sources))],
      lines: own.flatMap(({ lines }) => lines),
    };
  });
}
