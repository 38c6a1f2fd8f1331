// Rectangles of smoothly joined tiles, each of which becomes one face.
import { patchDerivatives } from '../../bezier/derivatives.ts';
import { edgeCurve, edgeParameters } from '../../bezier/edges.ts';
import { runsCounterClockwise } from '../../adjacency/facing.ts';
import { elevateCurve } from '../../bezier/elevate.ts';
import { weightAt, type CurveNet, type TensorNet } from '../../bezier/net.ts';
import { patchNormal } from '../../bezier/normal.ts';
import { reorder, swapping } from '../../bezier/reorient.ts';
import { flipped } from '../../construct/surfaces/nets.ts';
import { angleBetween, distance, length, lerp, pointAt, type Vec3 } from '../../math/vec3.ts';
import { mappedPath, straightPath } from '../assemble/paths.ts';
import type { DraftFace, Side } from '../assemble/sides.ts';
import { SIDES, type Tile } from './tiles.ts';
import { MERGING_TOLERANCES } from './tolerances.ts';

/** A tile in a grid. Towards the grid's side d it has its own side d + `turns`. */
export interface Cell {
  readonly tile: Tile;
  readonly turns: number;
}

/** By u, and then by v. */
export type Grid = readonly (readonly Cell[])[];

const sideTowards = ({ turns }: Cell, way: number): number => (way + turns) % 4;
const coedgesTowards = (cell: Cell, way: number): Tile['sides'][number] =>
  cell.tile.sides[sideTowards(cell, way)];
const isSame = (a: Cell | undefined, b: Cell): boolean => a?.tile === b.tile && a.turns === b.turns;

/** The cell that shares the whole of a side. */
function across(cell: Cell, way: number): Cell | undefined {
  const own = coedgesTowards(cell, way);
  const mate = own.length === 1 ? own[0].mate : undefined;
  if (!mate || mate.tile.sides[mate.side].length > 1) return undefined;
  return { tile: mate.tile, turns: (mate.side - way + 6) % 4 };
}

const SHARES = [0.02, 0.3, 0.55, 0.8, 0.98];

/** Whether two sides have one row of control points, as a B-spline needs, and one tangent plane. */
function isSmooth(first: Cell, second: Cell, way: number, tolerance: number): boolean {
  const nets = [first.tile.net, second.tile.net];
  const names = [SIDES[sideTowards(first, way)], SIDES[sideTowards(second, way + 2)]];
  const isOpposed = runsCounterClockwise(names[0]) === runsCounterClockwise(names[1]);
  const curves = nets.map((net, at) => edgeCurve(net, names[at]));
  const degree = Math.max(curves[0].degree, curves[1].degree);
  const [a, b] = curves.map((curve): CurveNet =>
    curve.degree < degree ? elevateCurve(curve, degree - curve.degree) : curve,
  );
  const ratio = weightAt(a, 0) / weightAt(b, isOpposed ? degree : 0);
  for (let k = 0; k <= degree; k++) {
    const other = isOpposed ? degree - k : k;
    if (distance(pointAt(a.points, k), pointAt(b.points, other)) > tolerance) return false;
    if (Math.abs((ratio * weightAt(b, other)) / weightAt(a, k) - 1) > MERGING_TOLERANCES.weights)
      return false;
  }
  const normalAt = (at: number, t: number): Vec3 => patchNormal(nets[at], ...edgeParameters(names[at], t));
  return SHARES.every(
    (t) => angleBetween(normalAt(0, t), normalAt(1, isOpposed ? 1 - t : t)) <= MERGING_TOLERANCES.crease,
  );
}

/** The cells along a side of a grid, by rising u or v. */
function rimOf(grid: Grid, way: number): readonly Cell[] {
  const end = way === 0 || way === 3 ? 0 : -1;
  return way % 2 === 0 ? grid.map((row) => row.at(end) as Cell) : (grid.at(end) as Cell[]);
}

/** Grows a grid from one tile, row by row. It may meet itself only in a seam from one side to the opposite one. */
function gridFrom(seed: Tile, mayJoin: (tile: Tile) => boolean, tolerance: number): Grid {
  const grid: Cell[][] = [[{ tile: seed, turns: 0 }]];
  const members = new Set<Tile | undefined>([seed]);
  const meetsGrid = (cell: Cell, way: number): boolean =>
    coedgesTowards(cell, way).some(({ mate }) => members.has(mate?.tile));

  const grows = (way: number): boolean => {
    const [rim, opposite] = [rimOf(grid, way), rimOf(grid, (way + 2) % 4)];
    const row = rim.flatMap((cell) => across(cell, way) ?? []);
    if (row.length < rim.length || row.some(({ tile }) => members.has(tile) || !mayJoin(tile))) return false;
    const [onward, back] = way % 2 === 0 ? [1, 3] : [2, 0];
    const [first, last] = [row[0], row[row.length - 1]];
    const wasClosed = meetsGrid(rim[0], back);
    const count = members.size;
    for (const { tile } of row) members.add(tile);
    const fits =
      members.size === count + row.length &&
      row.every((cell, at) => at === 0 || isSame(across(row[at - 1], onward), cell)) &&
      (wasClosed
        ? isSame(across(last, onward), first)
        : !meetsGrid(first, back) && !meetsGrid(last, onward)) &&
      (!row.some((cell) => meetsGrid(cell, way)) ||
        row.every((cell, at) => isSame(across(cell, way), opposite[at]))) &&
      row.every(
        (cell, at) =>
          isSmooth(rim[at], cell, way, tolerance) &&
          (at === 0 || isSmooth(row[at - 1], cell, onward, tolerance)),
      );
    const end = way === 0 || way === 3 ? 'unshift' : 'push';
    if (!fits) for (const { tile } of row) members.delete(tile);
    else if (way % 2 === 0) row.forEach((cell, at) => grid[at][end](cell));
    else grid[end](row);
    return fits;
  };
  for (const way of [1, 3, 2, 0]) while (grows(way));
  return grid;
}

/** Covers the tiles with grids. Only tiles of one `kindOf` come together. */
export function gridsOf(tiles: readonly Tile[], kindOf: (tile: Tile) => unknown, tolerance: number): Grid[] {
  const left = new Set(tiles);
  const grids: Grid[] = [];
  for (const seed of left) {
    const grid = gridFrom(seed, (tile) => left.has(tile) && kindOf(tile) === kindOf(seed), tolerance);
    for (const { tile } of grid.flat()) left.delete(tile);
    grids.push(grid);
  }
  return grids;
}

function turnedNet({ tile, turns }: Cell): TensorNet {
  let { net } = tile;
  // S′(u, v) = S(1 − v, u), whose side v0 is the old u1.
  for (let turn = 0; turn < turns; turn++) net = reorder(flipped(net), swapping(net));
  return net;
}

/** The length of the derivative across a side, at its middle. */
function speedAcross(net: TensorNet, side: number): number {
  const [[, sv], [su]] = patchDerivatives(net, ...edgeParameters(SIDES[side], 0.5), 1);
  return length(side % 2 === 0 ? sv : su);
}

/** Breaks from 0, with each span so many times the one before. That makes the speed continuous, and saves knots. */
export function breaksByRatios(ratios: readonly number[]): number[] {
  const breaks = [0, 1];
  let span = 1;
  for (const ratio of ratios) {
    if (Math.abs(Math.log(span * ratio)) <= Math.log(MERGING_TOLERANCES.spans)) span *= ratio;
    breaks.push(breaks[breaks.length - 1] + span);
  }
  return breaks;
}

export function faceOfGrid(grid: Grid): Omit<DraftFace, 'source'> {
  const nets = grid.map((row) => row.map(turnedNet));
  const breaksAlong = (line: readonly TensorNet[], side: number): number[] =>
    breaksByRatios(
      line.slice(1).map((net, at) => speedAcross(net, (side + 2) % 4) / speedAcross(line[at], side)),
    );
  const u = breaksAlong(
    nets.map((row) => row[row.length >> 1]),
    1,
  );
  const v = breaksAlong(nets[nets.length >> 1], 2);
  const loop = [0, 1, 2, 3].flatMap((way): Side[] => {
    const level = way === 0 || way === 3 ? 0 : ((way === 1 ? u : v).at(-1) as number);
    const corners = (way % 2 === 0 ? u : v).map((t): Vec3 => (way % 2 === 0 ? [t, level, 0] : [level, t, 0]));
    const cells = [...rimOf(grid, way)];
    if (way >= 2) for (const each of [corners, cells]) each.reverse();
    const isPole = (at: number): boolean => at in cells && coedgesTowards(cells[at], way).length === 0;
    return cells.flatMap((cell, at): Side[] => {
      if (isPole(at)) {
        let end = at;
        if (!isPole(at - 1)) while (isPole(end)) end++;
        return end > at ? [{ path: straightPath(corners[at], corners[end]), reversed: false }] : [];
      }
      return coedgesTowards(cell, way).map(({ edge, reversed, shares }) => ({
        edge,
        reversed,
        path: mappedPath(shares, ([share]) =>
          share === 1 ? corners[at + 1] : lerp(corners[at], corners[at + 1], share),
        ),
      }));
    });
  });
  return { surface: { u, v, nets }, loops: [loop] };
}
