// Faces while they are being put together. An edge is its path, and is shared by identity.
import { endOf, startOf } from '../../construct/curves/chain.ts';
import { flipped } from '../../construct/surfaces/nets.ts';
import { add, type Vec3 } from '../../math/vec3.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import type { FaceSurface, Path, Trim } from '../body.ts';
import { pathPoint, rangeOf } from '../evaluate.ts';
import { mappedPath, partOfPath, stepsOver } from './paths.ts';

/** A trim that may cover only a part of its edge's range, until the edges are split. */
export interface Side extends Omit<Trim, 'edge'> {
  readonly edge?: Path;
}

export interface DraftFace {
  readonly surface: FaceSurface;
  readonly loops: readonly (readonly Side[])[];
  /** Its position among the given faces. */
  readonly source: number;
}

/** Where the loop enters and leaves it, in the domain. */
export const entryOf = ({ path, reversed }: Side): Vec3 => (reversed ? endOf : startOf)(path.nets);
export const exitOf = ({ path, reversed }: Side): Vec3 => (reversed ? startOf : endOf)(path.nets);

/** The same two in space, for a side that has an edge. */
export function endsInSpace({ edge, path, reversed }: Side): Vec3[] {
  const ends = rangeOf(path).map((t) => pathPoint(edge as Path, t));
  return reversed ? ends.reverse() : ends;
}

export function shiftedSide<Kind extends Side>(side: Kind, by: Vec3): Kind {
  if (by[0] === 0 && by[1] === 0) return side;
  return { ...side, path: mappedPath(side.path, (place) => add(place, by)) };
}

export function reversedLoop<Kind extends { readonly reversed?: boolean }>(loop: readonly Kind[]): Kind[] {
  return loop.map((side) => ({ ...side, reversed: !side.reversed })).reverse();
}

/** The parts between rising parameters, in the order of the loop. */
export function partsOfSide(side: Side, breaks: readonly number[]): Side[] {
  const parts = breaks.slice(1).map((to, at) => ({ ...side, path: partOfPath(side.path, breaks[at], to) }));
  return side.reversed ? parts.reverse() : parts;
}

/** The same face seen from behind: u runs the other way. */
export function turnedOver<Kind extends Omit<Trim, 'edge'>>({
  surface: { u, v, nets },
  loops,
}: {
  readonly surface: FaceSurface;
  readonly loops: readonly (readonly Kind[])[];
}): { surface: FaceSurface; loops: Kind[][] } {
  const mirrored = (value: number): number => u[0] + (u[u.length - 1] - value);
  const turned = (side: Kind): Kind => ({
    ...side,
    path: mappedPath(side.path, (place) => [mirrored(place[0]), place[1], 0]),
  });
  return {
    surface: { u: u.map(mirrored).reverse(), v, nets: nets.map((row) => row.map(flipped)).reverse() },
    loops: loops.map((loop) => reversedLoop(loop.map(turned))),
  };
}

const OUTLINE_STEPS = { eachPiece: 4, eachCurve: 48 };

/** A polygon that follows a loop in the domain. */
export const outlineOf = cachedByIdentity((loop: readonly Side[]): Vec3[] =>
  loop.flatMap(({ path, reversed }) => {
    const steps = path.nets.every(({ degree }) => degree === 1)
      ? path.breaks
      : stepsOver(path.breaks, OUTLINE_STEPS.eachPiece, OUTLINE_STEPS.eachCurve);
    const places = steps.map((t) => pathPoint(path, t));
    return reversed ? places.reverse() : places;
  }),
);

/** Positive for a loop that runs counter-clockwise. */
export function areaWithin(loop: readonly Side[]): number {
  const outline = outlineOf(loop);
  let sum = 0;
  outline.forEach(([u, v], at) => {
    const next = outline[(at + 1) % outline.length];
    sum += (u - next[0]) * (v + next[1] - 2 * outline[0][1]);
  });
  return sum / 2;
}

/** The values of u at which a loop crosses a line of constant v. */
export function crossingsAt(loop: readonly Side[], v: number): number[] {
  const outline = outlineOf(loop);
  const crossings: number[] = [];
  for (let at = 0; at < outline.length; at++) {
    const [a, b] = [outline[at], outline[(at + 1) % outline.length]];
    if (a[1] > v !== b[1] > v) crossings.push(a[0] + ((v - a[1]) / (b[1] - a[1])) * (b[0] - a[0]));
  }
  return crossings;
}

export function encloses(loop: readonly Side[], [u, v]: Vec3): boolean {
  return crossingsAt(loop, v).filter((crossing) => crossing > u).length % 2 === 1;
}

export interface SideUse {
  readonly face: number;
  readonly side: Side;
}

export function usesByEdge(faces: readonly DraftFace[]): Map<Path, SideUse[]> {
  const uses = new Map<Path, SideUse[]>();
  faces.forEach(({ loops }, face) => {
    for (const loop of loops) {
      for (const side of loop) {
        if (!side.edge) continue;
        const known = uses.get(side.edge);
        if (known) known.push({ face, side });
        else uses.set(side.edge, [{ face, side }]);
      }
    }
  });
  return uses;
}
