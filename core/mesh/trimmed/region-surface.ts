// The surface over which a region is triangulated. It covers only the window around the region's loops, and its
// parameters are spaced by length, so that neither a vast plane nor uneven knots distort the chart.
import { homogeneous, type TensorNet } from '../../bezier/net.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { boundsOfPoints, diagonalOf } from '../../math/bounds.ts';
import {
  addScaled,
  cross,
  distance,
  dot,
  length,
  normalize,
  pointAt,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import type { FaceSurface } from '../../topology/body.ts';
import { pieceAt, surfacePoint } from '../../topology/evaluate.ts';
import { powersOf } from '../surface/bicubic.ts';
import { chartOf, SIDES, type Side } from '../surface/chart.ts';
import { Probe } from '../surface/probe.ts';
import type { Cell, GridAxis, Surface } from '../surface/surface.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';
import { cellsWithin, type Border, type Window } from './borders.ts';

/** A side shorter than this share of the window's size is a pole, and a net that is this thin is a plane. */
const COLLAPSED = 1e-6;

/** A pole's trim lies within this share of the window from its side. */
const ON_SIDE = 1e-5;

/** Up to this many patches in a row are taken as unrelated. More are the pieces of a spline, which share legs. */
const FEW_CELLS = 4;

const SHARES = [0, 0.21, 0.5, 0.77, 1];

export interface RegionSurface {
  readonly surface: Surface;
  /** The surface's parameters for a point of the boundary, which is at `place` in the face's domain. */
  parametersOf(place: Vec3, point: Vec3): [u: number, v: number];
  /** The rows and the columns of the face's patches that the grid's cells are. */
  readonly patches: readonly [rows: readonly number[], columns: readonly number[]];
}

const within = ([from, to]: readonly [number, number], share: number): number => from + (to - from) * share;

/** Undefined if the window has no area in space. */
export function regionSurface(
  face: FaceSurface,
  window: Window,
  borders: readonly Border[],
  thickness: number,
): RegionSurface | undefined {
  if (!window.every(([from, to]) => to > from)) return undefined;
  const lattice = SHARES.map((s) =>
    SHARES.map((t) => surfacePoint(face, within(window[0], s), within(window[1], t))),
  );
  const size = diagonalOf(boundsOfPoints(lattice.flat(2)));
  const [u, v] = ([0, 1] as const).map((axis) => axisOf(face, window, axis, size));
  if (u.cells.length === 0 || v.cells.length === 0) return undefined;
  const origin = lattice[2][2];
  const cells = u.cells.map((i) => v.cells.map((j) => cellOf(face.nets[i][j], origin)));
  const parametersOf = (place: Vec3): [number, number] => [u.parameterOf(place[0]), v.parameterOf(place[1])];

  const poles = borders
    .filter(({ curve }) => !curve)
    .map(({ start, end }) => [start, end].map(({ place }) => parametersOf(place)));
  const isPole = (side: Side): boolean => {
    const [axis, end] = ['uv'.indexOf(side[0]), Number(side[1])];
    const last = end * (SHARES.length - 1);
    const row = axis === 0 ? lattice[last] : lattice.map((each) => each[last]);
    return (
      row.every((point) => distance(point, row[0]) <= COLLAPSED * size) ||
      poles.some(
        ([a, b]) =>
          Math.abs(a[1 - axis] - b[1 - axis]) > 0.5 &&
          Math.abs(a[axis] - end) + Math.abs(b[axis] - end) < ON_SIDE,
      )
    );
  };
  const surface = gridSurface(cells, u.axis, v.axis, { origin, size, thickness }, SIDES.filter(isPole));
  return { surface, parametersOf, patches: [u.cells, v.cells] };
}

function cellOf(net: TensorNet, origin: Vec3): Cell {
  const [degreeU, degreeV] = net.degree;
  const weighted = homogeneous(net, origin);
  const powers = powersOf(weighted, degreeU, degreeV);
  return { net, degreeU, degreeV, weighted, rational: net.weights !== undefined, powers };
}

function gridSurface(
  cells: readonly (readonly Cell[])[],
  u: GridAxis,
  v: GridAxis,
  { origin, size, thickness }: Pick<Surface, 'origin' | 'size' | 'thickness'>,
  poles: readonly Side[],
): Surface {
  const { net, degreeU, degreeV, weighted, rational, powers } = cells[0][0];
  const chart = chartOf({ ...(net as TensorNet), weights: undefined }, new Set(poles));
  return {
    net,
    degreeU,
    degreeV,
    weighted,
    rational,
    powers,
    grid: { u, v, cells },
    origin,
    size,
    chart,
    edges: [],
    thickness,
  };
}

/** Patches without a width are left out. */
function axisOf(
  face: FaceSurface,
  window: Window,
  axis: 0 | 1,
  size: number,
): { axis: GridAxis; cells: number[]; parameterOf(t: number): number } {
  const [own, other] = axis === 0 ? [face.u, face.v] : [face.v, face.u];
  const all = cellsWithin(own, window[axis]);
  const rows = SHARES.map((share) => pieceAt(other, within(window[1 - axis], share)));
  const limits = [window[axis][0], ...all.slice(1).map((cell) => own[cell]), window[axis][1]];
  const spans = all.map((cell, at) => {
    const [from, to] = [limits[at], limits[at + 1]].map((t) => (t - own[cell]) / (own[cell + 1] - own[cell]));
    let [width, legs] = [0, 1];
    for (const [row, across] of rows) {
      const net = axis === 0 ? face.nets[cell][row] : face.nets[row][cell];
      const [a, b, c] = [from, (from + to) / 2, to].map((t) =>
        axis === 0 ? evaluate(net, t, across) : evaluate(net, across, t),
      );
      width += distance(a, b) + distance(b, c);
      if (net.degree[axis] > 1)
        legs = Math.max(legs, (net.degree[axis] + (net.weights ? 1 : 0)) / (all.length > FEW_CELLS ? 2 : 1));
    }
    return {
      cell,
      from,
      to,
      width: width > MESH_TOLERANCES.vanishing * size ? width : 0,
      legs: legs * (to - from),
    };
  });
  const runningSums = (values: readonly number[]): number[] => {
    let sum = 0;
    return [0, ...values.map((value) => (sum += value))];
  };
  const lengths = runningSums(spans.map(({ width }) => width));
  const total = lengths[spans.length];
  const kept = spans.filter(({ width }) => width > 0);
  return {
    axis: {
      breaks: runningSums(kept.map(({ width }) => width)).map((sum) => sum / total),
      offsets: kept.map(({ from }) => from),
      rates: kept.map(({ from, to, width }) => ((to - from) * total) / width),
      legs: runningSums(kept.map(({ legs }) => legs)),
    },
    cells: kept.map(({ cell }) => cell),
    parameterOf(t: number): number {
      const [at, share] = pieceAt(limits, t);
      return Math.min(1, (lengths[at] + share * spans[at].width) / total);
    },
  };
}

const WHOLE: GridAxis = { breaks: [0, 1], offsets: [0], rates: [1], legs: [0, 1] };

/**
 * A square in the plane of a flat surface, if it is one. Straight lines in it are straight in space however the
 * surface is parametrised, so the region needs no inner points.
 */
export function asPlane(
  { surface, patches }: RegionSurface,
  outline: readonly Vec3[],
  tolerance: number,
): RegionSurface | undefined {
  const probe = new Probe();
  probe.at(surface, 0.5, 0.5);
  if (!probe.regular) return undefined;
  const normal: Vec3 = [probe.nx, probe.ny, probe.nz];
  const centre = addScaled(surface.origin, [probe.x, probe.y, probe.z], 1);
  const allowed = Math.min(COLLAPSED * surface.size, MESH_TOLERANCES.negligible * tolerance);
  for (const { net } of surface.grid?.cells.flat() ?? [])
    for (let at = 0; 3 * at < net.points.length; at++)
      if (Math.abs(dot(subtract(pointAt(net.points, at), centre), normal)) > allowed) return undefined;

  const x = normalize([probe.ux, probe.uy, probe.uz]);
  const y = cross(normal, x);
  // The outline is only sampled, so the square leaves room around it.
  const side =
    3 * outline.reduce((most, point) => Math.max(most, length(subtract(point, centre))), surface.size / 2);
  const corners = [-0.5, 0.5].flatMap((s) =>
    [-0.5, 0.5].flatMap((t) => addScaled(addScaled(centre, x, s * side), y, t * side)),
  );
  const net: TensorNet = { kind: 'tensor', degree: [1, 1], points: Float64Array.from(corners) };
  return {
    surface: gridSurface([[cellOf(net, surface.origin)]], WHOLE, WHOLE, surface, []),
    parametersOf(_place: Vec3, point: Vec3): [number, number] {
      const offset = subtract(point, centre);
      return [0.5 + dot(offset, x) / side, 0.5 + dot(offset, y) / side];
    },
    patches,
  };
}
