// Tiles that lie in one plane, such as the fan of a cap, as one trimmed face.
import { controlPointsOf } from '../../construct/curves/chain.ts';
import { tensorOf } from '../../construct/surfaces/nets.ts';
import { addScaled, cross, dot, subtract, type Vec3 } from '../../math/vec3.ts';
import type { Frame } from '../assemble/given.ts';
import { extentOf, mappedPath, withEndAt } from '../assemble/paths.ts';
import { areaWithin, exitOf, type DraftFace, type Side } from '../assemble/sides.ts';
import type { Coedge, Tile } from './tiles.ts';

function nextRound(coedge: Coedge): Coedge {
  const rim = coedge.tile.sides.flat();
  return rim[(rim.indexOf(coedge) + 1) % rim.length];
}

/** The loops round a set of tiles, each with the tiles on its left. */
function outlinesOf(tiles: readonly Tile[]): Coedge[][] {
  const members = new Set<Tile | undefined>(tiles);
  const isInner = ({ mate }: Coedge): boolean => members.has(mate?.tile);
  const left = new Set(tiles.flatMap(({ sides }) => sides.flat().filter((coedge) => !isInner(coedge))));
  const loops: Coedge[][] = [];
  for (let coedge of left) {
    const loop: Coedge[] = [];
    while (left.delete(coedge)) {
      loop.push(coedge);
      coedge = nextRound(coedge);
      while (isInner(coedge)) coedge = nextRound(coedge.mate as Coedge);
    }
    loops.push(loop);
  }
  return loops;
}

/** A loop of edges, with the face on its left. */
export type Outline = readonly Pick<Coedge, 'edge' | 'reversed'>[];

export function flatFace(tiles: readonly Tile[], frame: Frame): Omit<DraftFace, 'source'> | undefined {
  return planeFace(outlinesOf(tiles), frame);
}

/** Undefined unless there is one outer loop, which no other loop touches, nor it itself. */
export function planeFace(
  outlines: readonly Outline[],
  { origin, axis, reference }: Frame,
): Omit<DraftFace, 'source'> | undefined {
  const ways = [reference, cross(axis, reference)];
  const inDomain = (point: Vec3): Vec3 => [
    dot(subtract(point, origin), ways[0]),
    dot(subtract(point, origin), ways[1]),
    0,
  ];
  const loops = outlines.map((outline) => {
    const sides = outline.map(({ edge, reversed }): Side => ({
      edge,
      reversed,
      path: mappedPath(edge, inDomain),
    }));
    // Edges may end a seam's width apart, but a loop must close.
    return sides.map((side, at) => ({
      ...side,
      path: withEndAt(side.path, side.reversed, exitOf(sides.at(at - 1) as Side)),
    }));
  });
  const outer = loops.filter((loop) => areaWithin(loop) > 0);
  const corners = loops.flat().map((side) => exitOf(side).map(Math.fround).join());
  if (outer.length !== 1 || new Set(corners).size < corners.length) return undefined;
  const hull = outer[0].flatMap(({ path }) => path.nets.flatMap(controlPointsOf));
  const [u, v] = [0, 1].map((way) => extentOf(hull.map((place) => place[way])));
  const net = tensorOf([1, 1], (i, j) => addScaled(addScaled(origin, ways[0], u[i]), ways[1], v[j]));
  return {
    surface: { u, v, nets: [[net]] },
    loops: [...outer, ...loops.filter((loop) => loop !== outer[0])],
  };
}
