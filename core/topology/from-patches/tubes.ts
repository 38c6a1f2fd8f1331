// Makes a solid of tubes and the planes that close them. What meets what is known from the rows and columns, so no
// edges are welded for being near, as those of a thin trailing edge are.
import { edgeCurve, type EdgeName } from '../../bezier/edges.ts';
import { distanceToSegment } from '../../bezier/flatten.ts';
import type { TensorNet } from '../../bezier/net.ts';
import { controlPointsOf } from '../../construct/curves/chain.ts';
import { boundsOfPoints, diagonalOf } from '../../math/bounds.ts';
import { bodyOfShells } from '../assemble/assemble.ts';
import type { Frame } from '../assemble/given.ts';
import { straightPath } from '../assemble/paths.ts';
import { reversedLoop } from '../assemble/sides.ts';
import type { Body, Path } from '../body.ts';
import { evenPath } from '../evaluate.ts';
import { smoothGrids } from './bodies.ts';
import { withEdgesJoined } from './chains.ts';
import { planeFace, type Outline } from './flats.ts';
import { faceOfGrid } from './grids.ts';
import type { Coedge, Tile } from './tiles.ts';

/** Patches as [round the tube][along it], facing away from the material. */
export type Tube = readonly (readonly TensorNet[])[];

/** A flat face, bounded by ends of tubes. It faces along the axis of its frame. */
export interface Cap {
  readonly frame: Frame;
  readonly ends: readonly { readonly tube: number; readonly isLast: boolean }[];
}

const SHARES = [straightPath([0, 0, 0], [1, 0, 0]), straightPath([1, 0, 0], [0, 0, 0])];

/** A strip that stays where it is, as the part of a profile does that lies on the axis. The two caps meet there. */
function isHinge(strip: readonly TensorNet[], tolerance: number): boolean {
  return strip.every(({ degree, points }) => {
    const row = 3 * (degree[1] + 1);
    return points.every((value, at) => Math.abs(value - points[at - (at % row) + (at % 3)]) <= tolerance);
  });
}

/** Along a tube, a plane, a cylinder or the like is straight or a conic. Trying the fitted rest would slow a drag. */
function mayBeSimple(net: TensorNet, tolerance: number): boolean {
  const side = controlPointsOf(edgeCurve(net, 'u0'));
  return (
    side.length <= 3 ||
    side.every((point) => distanceToSegment(point, side[0], side[side.length - 1]) <= tolerance)
  );
}

/** The tiles of a tube, and the outlines of its first and last end as a cap runs through them. */
function tilesOfTube(tube: Tube, tolerance: number): { tiles: Tile[]; outlines: Outline[] } {
  const edgeOf = (net: TensorNet, side: EdgeName): Path | undefined => {
    const curve = edgeCurve(net, side);
    return diagonalOf(boundsOfPoints(curve.points)) > tolerance ? evenPath([curve]) : undefined;
  };
  const strips = tube
    .map((nets) => ({
      nets: isHinge(nets, tolerance) ? [] : nets,
      along: nets.map((net) => edgeOf(net, 'u0')),
      across: [edgeOf(nets[0], 'v0'), ...nets.map((net) => edgeOf(net, 'v1'))],
    }))
    .filter(({ across }) => across.some(Boolean));
  const firstUses = new Map<Path, { mate?: Coedge } & Coedge>();
  const tiles = strips.flatMap(({ nets, along, across }, i) =>
    nets.map((net, j) => {
      const sides: Coedge[][] = [];
      const tile = { patch: i * nets.length + j, net, sides };
      [across[j], strips[(i + 1) % strips.length].along[j], across[j + 1], along[j]].forEach((edge, side) => {
        const mate = edge && firstUses.get(edge);
        const coedge = edge && { tile, side, edge, reversed: side >= 2, shares: SHARES[side >> 1], mate };
        if (mate) mate.mate = coedge;
        else if (coedge) firstUses.set(coedge.edge, coedge);
        sides.push(coedge ? [coedge] : []);
      });
      return tile;
    }),
  );
  const [first, last] = [false, true].map((isLast) =>
    strips.flatMap(({ nets, across }) => {
      const edge = across[isLast ? nets.length : 0];
      return edge ? { edge, reversed: false } : [];
    }),
  );
  return { tiles, outlines: [reversedLoop(first), last] };
}

/**
 * Smooth parts of the tubes are one face each, on the very nets that were given. The caps are the last faces.
 * Undefined if the outlines of a cap touch.
 */
export function bodyOfTubes(
  tubes: readonly Tube[],
  caps: readonly Cap[],
  tolerance: number,
): Body | undefined {
  const parts = tubes.map((tube) => tilesOfTube(tube, tolerance));
  const lids = caps.flatMap(
    ({ frame, ends }) =>
      planeFace(
        ends.map(({ tube, isLast }) => parts[tube].outlines[Number(isLast)]),
        frame,
      ) ?? [],
  );
  if (lids.length < caps.length) return undefined;
  const walls = parts.flatMap(({ tiles }) =>
    smoothGrids(
      tiles,
      tiles.filter(({ net }) => mayBeSimple(net, tolerance)),
      tolerance,
    ).map(faceOfGrid),
  );
  return bodyOfShells([withEdgesJoined([...walls, ...lids].map((face, source) => ({ ...face, source })))])
    .body;
}
