// A face's surface may have creases between its patches, as the extrusion of a polyline does. Triangles across one
// would have to be tiny, so the face is cut there into smooth regions, which share the crease as they do an edge.
import type { TensorNet } from '../../bezier/net.ts';
import {
  angleBetween,
  distance,
  length,
  pointAt,
  subtract,
  withCoordinate,
  type Vec3,
} from '../../math/vec3.ts';
import type { FaceSurface } from '../../topology/body.ts';
import { pathPoint, surfacePoint } from '../../topology/evaluate.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';
import { cellsWithin, samplesAlong, type Border, type Corner, type Window } from './borders.ts';
import { SharedCurve, type EdgePoints } from './shared-curves.ts';

/** A smaller kink, in radians, comes of the rounding in a file. */
const LEAST_KINK = 1e-3;

/** A trim within this share of the window from a crease runs along it. */
const ON_CREASE = 1e-7;

const BISECTIONS = 50;

type Axis = 0 | 1;

export interface SmoothPart {
  readonly window: Window;
  readonly borders: readonly Border[];
}

/** `size` is that of the body. */
export function smoothParts(
  surface: FaceSurface,
  whole: SmoothPart,
  table: EdgePoints,
  size: number,
): SmoothPart[] {
  const split = (part: SmoothPart, axis: Axis, creases: readonly number[]): SmoothPart[] => {
    if (part.borders.length === 0) return [];
    if (creases.length === 0) return [part];
    const middle = creases.length >> 1;
    const [below, above] = halves(surface, part, axis, creases[middle], table);
    return [
      ...split(below, axis, creases.slice(0, middle)),
      ...split(above, axis, creases.slice(middle + 1)),
    ];
  };
  const [alongU, alongV] = ([0, 1] as const).map((axis) => creasesOf(surface, whole.window, axis, size));
  return split(whole, 0, alongU).flatMap((part) => split(part, 1, alongV));
}

/** The values of one parameter at which the legs of the control net turn from one patch to the next. */
function creasesOf({ u, v, nets }: FaceSurface, window: Window, axis: Axis, size: number): number[] {
  const breaks = [u, v][axis];
  const [cells, rows] = [cellsWithin(breaks, window[axis]), cellsWithin([v, u][axis], window[1 - axis])];
  const margin = ON_CREASE * (window[axis][1] - window[axis][0]);
  const netAt = (cell: number, row: number): TensorNet => (axis === 0 ? nets[cell][row] : nets[row][cell]);
  const legOf = ({ degree, points }: TensorNet, share: number, atEnd: boolean): Vec3 | undefined => {
    const line = Math.round(share * degree[1 - axis]);
    const at = (step: number): Vec3 => {
      const k = atEnd ? degree[axis] - step : step;
      return pointAt(points, axis === 0 ? k * (degree[1] + 1) + line : line * (degree[1] + 1) + k);
    };
    for (let step = 1; step <= degree[axis]; step++) {
      const leg = atEnd ? subtract(at(0), at(step)) : subtract(at(step), at(0));
      if (length(leg) > MESH_TOLERANCES.vanishing * size) return leg;
    }
    return undefined;
  };
  const creased = new Set<number>();
  for (const row of cells.length > 1 ? rows : []) {
    for (const share of [0, 0.5, 1]) {
      // The leg is carried over patches that have no width.
      let before: Vec3 | undefined;
      for (const cell of cells) {
        const after = before && legOf(netAt(cell, row), share, false);
        if (before && after && angleBetween(before, after) > LEAST_KINK) creased.add(breaks[cell]);
        before = legOf(netAt(cell, row), share, true) ?? before;
      }
    }
  }
  return [...creased]
    .filter((at) => at > window[axis][0] + margin && at < window[axis][1] - margin)
    .sort((a, b) => a - b);
}

/** The parts below and above a crease. */
function halves(
  surface: FaceSurface,
  { window, borders }: SmoothPart,
  axis: Axis,
  crease: number,
  table: EdgePoints,
): [SmoothPart, SmoothPart] {
  const margin = ON_CREASE * (window[axis][1] - window[axis][0]);
  const [below, above]: Border[][] = [[], []];
  for (const border of borders)
    for (const { piece, side } of piecesOf(border, axis, crease, margin))
      (side < 0 ? below : above).push(piece);

  // Wherever the loops leave the lower part, the crease leads on to where they next come back.
  const [starts, ends] = [new Set(below.map(({ start }) => start)), new Set(below.map(({ end }) => end))];
  const loose = (corners: Set<Corner>, matched: Set<Corner>): Corner[] =>
    [...corners]
      .filter((corner) => !matched.has(corner))
      .sort((a, b) => a.place[1 - axis] - b.place[1 - axis]);
  const entries = loose(starts, ends);
  loose(ends, starts).forEach((exit, at) => {
    const border = alongCrease(surface, axis, crease, exit, entries[at], table);
    below.push(border);
    above.push({ ...border, from: border.to, to: border.from, start: border.end, end: border.start });
  });
  const narrowed = (range: readonly [number, number]): Window =>
    axis === 0 ? [range, window[1]] : [window[0], range];
  return [
    { window: narrowed([window[axis][0], crease]), borders: below },
    { window: narrowed([crease, window[axis][1]]), borders: above },
  ];
}

/** A border cut where it crosses a crease, with the side that each piece is on. */
function piecesOf(
  border: Border,
  axis: Axis,
  crease: number,
  margin: number,
): { piece: Border; side: number }[] {
  const { path, curve } = border;
  const offsetAt = (t: number): number => pathPoint(path, t)[axis] - crease;
  const pieces: { piece: Border; side: number }[] = [];
  let [rest, side, last] = [border, 0, border.from];
  for (const t of samplesAlong(border, 4)) {
    const offset = offsetAt(t);
    if (Math.abs(offset) <= margin) continue;
    if (side * offset < 0) {
      let past = t;
      for (let step = 0; step < BISECTIONS; step++) {
        const middle = (last + past) / 2;
        if (side * offsetAt(middle) > 0) last = middle;
        else past = middle;
      }
      // The edge may have a point there already: its own kink, or the crease of the face across it.
      const near = curve && curve.breaks.slice(curve.placeOf(past)).slice(0, 2);
      const cut =
        near?.find((known) => Math.abs(offsetAt(known)) <= margin && (known - rest.from) * (t - known) > 0) ??
        past;
      const corner = {
        place: withCoordinate(pathPoint(path, cut), axis, crease),
        point: curve?.cut(cut) ?? border.start.point,
      };
      pieces.push({ piece: { ...rest, to: cut, end: corner }, side });
      rest = { ...rest, from: cut, start: corner };
    }
    [side, last] = [Math.sign(offset), t];
  }
  // One that runs along the crease belongs to the part on its left.
  const rise = border.end.place[1 - axis] - border.start.place[1 - axis];
  return [...pieces, { piece: rest, side: side || (axis === 0 ? -rise : rise) }];
}

function alongCrease(
  surface: FaceSurface,
  axis: Axis,
  crease: number,
  start: Corner,
  end: Corner,
  table: EdgePoints,
): Border {
  const [from, to] = [start.place[1 - axis], end.place[1 - axis]];
  const [first, last] = from < to ? [start, end] : [end, start];
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const placeAt = (t: number): Vec3 => (axis === 0 ? [crease, t, 0] : [t, crease, 0]);
  const points = Float64Array.of(...placeAt(low), ...placeAt(high));
  const path = {
    breaks: [low, high > low ? high : low + 1],
    nets: [{ kind: 'curve', degree: 1, points } as const],
  };
  const shape = {
    knots: [low, ...[surface.v, surface.u][axis].filter((t) => t > low && t < high), high],
    degree: Math.max(2, surface.nets[0][0].degree[1 - axis]),
    pointAt: (t: number): Vec3 =>
      axis === 0 ? surfacePoint(surface, crease, t) : surfacePoint(surface, t, crease),
  };
  const isPoint =
    high === low ||
    (start.point === end.point && distance(shape.pointAt(low), shape.pointAt((low + high) / 2)) === 0);
  const curve = isPoint ? undefined : new SharedCurve(table, shape, first.point, last.point);
  return { curve, path, from, to, start, end };
}
