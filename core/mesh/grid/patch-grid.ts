import type { BoundaryPoints, BoundaryVertex } from '../boundary/boundary-points.ts';
import { INNER } from '../mesh.ts';
import { fillStrip } from '../strip.ts';
import { isApex, SIDES, toChart, unwarped, warped } from '../surface/chart.ts';
import type { ErrorEstimator } from '../surface/error-estimator.ts';
import type { Surface } from '../surface/surface.ts';
import { STRIDE, U, V, type Vertices } from '../surface/vertices.ts';
import { CellList, type PatchGrid } from './cell-list.ts';

/** A side's boundary points serve as grid points if each is within this share of a cell from its grid position. */
const GRID_OFFSET = 0.45;

/**
 * Fills a patch with countU × countV quads. Along a side whose points are not those of the grid, as at a
 * T-junction, the outer row is made of triangles.
 */
export function fillGrid(
  surface: Surface,
  boundary: BoundaryPoints,
  vertices: Vertices,
  estimator: ErrorEstimator,
  countU: number,
  countV: number,
): PatchGrid {
  const { chart } = surface;
  vertices.count = 0;
  const add = ({ point, sides, u, v }: BoundaryVertex): number => {
    const vertex = vertices.add(point, sides);
    vertices.sizing.probe.at(surface, u, v);
    vertices.record(surface, vertex, ...toChart(chart, u, v));
    return vertex;
  };
  const lists = SIDES.map((_, side) => boundary.side(surface, side).map(add));
  // Each side from its first corner to its last, counter-clockwise.
  const sides = lists.map((list, side) => [...list, lists[(side + 1) % 4][0]]);
  const shareAlong = (side: number, vertex: number): number => {
    const at = vertex * STRIDE;
    const share =
      side % 2 === 0
        ? unwarped(vertices.data[at + U], chart.warpU)
        : unwarped(vertices.data[at + V], chart.warpV);
    return side < 2 ? share : 1 - share;
  };
  const countOn = (side: number): number => (side % 2 === 0 ? countU : countV);
  const isCollapsed = (side: number): boolean => !surface.edges[side]?.pieces.length;
  const fitsGrid = (side: number): boolean =>
    isCollapsed(side) ||
    (sides[side].length === countOn(side) + 1 &&
      sides[side].every(
        (vertex, step) => Math.abs(shareAlong(side, vertex) * countOn(side) - step) < GRID_OFFSET,
      ));
  const regular = [0, 1, 2, 3].every(fitsGrid);
  if (!regular) [countU, countV] = [Math.max(2, countU), Math.max(2, countV)];
  for (let side = 0; side < 4; side++) {
    if (!isCollapsed(side)) continue;
    const [first, last] = sides[side];
    const between = Array.from({ length: countOn(side) - 1 }, (_, step) => {
      if (isApex(chart, SIDES[side])) return first;
      const share = (side < 2 ? step + 1 : countOn(side) - step - 1) / countOn(side);
      const [u, v] = [vertices.data[first * STRIDE + U], vertices.data[first * STRIDE + V]];
      const place =
        side % 2 === 0 ? { u: warped(share, chart.warpU), v } : { u, v: warped(share, chart.warpV) };
      return add({ point: vertices.boundaryPoints[first], sides: 1 << side, ...place });
    });
    sides[side] = [first, ...between, last];
    // An apex is on the sides at both its ends.
    if (isApex(chart, SIDES[side])) vertices.sides[first] = vertices.sides[last] |= vertices.sides[first];
  }

  const firstInner = vertices.count;
  for (let i = 1; i < countU; i++) {
    for (let j = 1; j < countV; j++) {
      add({ point: INNER, sides: 0, u: warped(i / countU, chart.warpU), v: warped(j / countV, chart.warpV) });
    }
  }
  const at = (i: number, j: number): number => {
    if (j === 0 || i === countU) return j === 0 ? sides[0][i] : sides[1][j];
    if (j === countV || i === 0) return j === countV ? sides[2][countU - i] : sides[3][countV - j];
    return firstInner + (i - 1) * (countV - 1) + j - 1;
  };

  const cells = new CellList(surface, vertices, estimator);
  const inset = [0, 1, 2, 3].map((side) => (fitsGrid(side) ? 0 : 1));
  for (let i = inset[3]; i < countU - inset[1]; i++) {
    for (let j = inset[0]; j < countV - inset[2]; j++)
      cells.addQuad(at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1));
  }
  for (let side = 0; side < 4; side++) {
    if (!inset[side]) continue;
    const count = countOn(side);
    const row: number[] = [];
    for (let step = inset[(side + 3) % 4]; step <= count - inset[(side + 1) % 4]; step++) {
      const along = side < 2 ? step : count - step;
      row.push(
        side % 2 === 0 ? at(along, side === 0 ? 1 : countV - 1) : at(side === 3 ? 1 : countU - 1, along),
      );
    }
    const firstStep = inset[(side + 3) % 4];
    fillStrip(
      { vertices: sides[side], shares: sides[side].map((vertex) => shareAlong(side, vertex)) },
      { vertices: row, shares: row.map((_, step) => (firstStep + step) / count) },
      (a, b, c) => cells.addTriangle(a, b, c),
    );
  }
  return cells.finish();
}
