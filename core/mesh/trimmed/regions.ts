import type { CurveNet } from '../../bezier/net.ts';
import { NET_TOLERANCES } from '../../bezier/tolerances.ts';
import { boundsOfPoints, diagonalOf, unionOf } from '../../math/bounds.ts';
import { angleBetween, distance, pointAt, subtract, type Vec3 } from '../../math/vec3.ts';
import type { Body, FaceSurface, Loop, Path, Trim } from '../../topology/body.ts';
import { pathPoint, rangeOf, surfacePoint } from '../../topology/evaluate.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { toChart } from '../surface/chart.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';
import { samplesAlong, windowAround, type Border } from './borders.ts';
import { smoothParts } from './creases.ts';
import { asPlane, regionSurface, type RegionSurface } from './region-surface.ts';
import { EdgePoints, SharedCurve } from './shared-curves.ts';

/** An edge gets a point wherever it turns by more than this from one piece to the next, in radians (5°). */
const KINK = Math.PI / 36;

export interface BodySource {
  readonly body: Body;
  /** For each face, its wall. Undefined for a face that is left out. */
  readonly faces: readonly ({ readonly thickness?: number } | undefined)[];
  /** Flat faces keep their own parameters, at the cost of inner points where those are not linear. */
  readonly keepsParameters?: boolean;
}

/** A face, or a part of one between creases. */
export interface Region extends RegionSurface {
  readonly face: number;
  readonly borders: readonly Border[];
  /** Its surface is a plane into which the edges' points are projected. */
  readonly isPlane: boolean;
  /** Its surface is linear, so any triangle in the chart lies on it. */
  readonly isLinear: boolean;
  /** The largest distance between its edges and its surface. */
  readonly gap: number;
}

export interface BodyLayout {
  readonly table: EdgePoints;
  /** Undefined for an edge that is one point. */
  readonly edges: readonly (SharedCurve | undefined)[];
  readonly regions: readonly Region[];
  /** The diagonal of the box around the edges, or the largest region if that is larger. */
  readonly size: number;
}

/** A body as smooth regions and the curves between them. It yields after each face. */
export function* layOut(
  { body, faces, keepsParameters }: BodySource,
  tolerance: number,
): Generator<void, BodyLayout> {
  const boxes = body.edges.flatMap(
    ({ path }) => unionOf(path.nets.map(({ points }) => boundsOfPoints(points))) ?? [],
  );
  const bounds = unionOf(boxes);
  let size = bounds ? diagonalOf(bounds) : 0;
  const isPoint = boxes.map((box) => diagonalOf(box) <= MESH_TOLERANCES.vanishing * size);
  const table = new EdgePoints();
  for (const vertex of body.vertices) table.add(vertex);
  const vertices = sameVertices(body, isPoint);
  const edges = body.edges.map(({ path, start, end }, edge) =>
    isPoint[edge] ? undefined : edgeCurve(table, path, vertices.find(start), vertices.find(end)),
  );

  const regions: Region[] = [];
  for (const [face, { surface, loops }] of body.faces.entries()) {
    if (!faces[face]) continue;
    yield;
    const whole = loops.flatMap((loop) => bordersOf(body, loop, edges, vertices));
    const window = windowAround(whole, [rangeOf({ breaks: surface.u }), rangeOf({ breaks: surface.v })]);
    const isLoose = ({ edge }: Trim): boolean =>
      edge !== undefined && body.edges[edge].tolerance > MESH_TOLERANCES.negligible * tolerance;
    const gap = loops.some((loop) => loop.some(isLoose)) ? gapOf(surface, whole, table) : 0;
    for (const { borders, window: limits } of smoothParts(surface, { window, borders: whole }, table, size)) {
      const curved = regionSurface(
        surface,
        windowAround(borders, limits),
        borders,
        Math.abs(faces[face].thickness ?? 0),
      );
      if (!curved) continue;
      const corners = borders.map(({ start }) => table.at(start.point));
      const plane = keepsParameters ? undefined : asPlane(curved, corners, tolerance);
      regions.push({
        ...(plane ?? curved),
        face,
        borders,
        gap,
        isPlane: plane !== undefined,
        isLinear: plane !== undefined || isParallelogram(surface),
      });
      size = Math.max(size, curved.surface.size);
    }
  }
  return { table, edges, regions, size };
}

function isParallelogram({ nets }: FaceSurface): boolean {
  const { points, weights } = nets[0][0];
  if (nets.length * nets[0].length > 1 || points.length !== 12 || weights) return false;
  const [a, b, c, d] = [0, 1, 2, 3].map((at) => pointAt(points, at));
  return distance(subtract(b, a), subtract(d, c)) <= NET_TOLERANCES.rounding * distance(a, d);
}

/** The vertex at which a loop enters a trim, or leaves it. */
function endOf(body: Body, { edge, reversed }: Trim, leaving: boolean): number | undefined {
  return edge === undefined ? undefined : body.edges[edge][reversed === leaving ? 'start' : 'end'];
}

/** The vertices on both sides of a pole are one, and so are the ends of an edge without length. */
function sameVertices(body: Body, isPoint: readonly boolean[]): DisjointSets {
  const sets = new DisjointSets(body.vertices.length);
  body.edges.forEach(({ start, end }, edge) => isPoint[edge] && sets.join(start, end));
  for (const loop of body.faces.flatMap(({ loops }) => loops)) {
    const trims = loop.filter(({ edge }) => edge !== undefined);
    trims.forEach((trim, at) =>
      sets.join(endOf(body, trim, true) ?? 0, endOf(body, trims[(at + 1) % trims.length], false) ?? 0),
    );
  }
  return sets;
}

function edgeCurve(table: EdgePoints, path: Path, start: number, end: number): SharedCurve {
  const { breaks, nets } = path;
  const degree = nets.reduce((most, net) => Math.max(most, net.degree), 1);
  const curve = new SharedCurve(
    table,
    { knots: breaks, degree, pointAt: (t) => pathPoint(path, t) },
    start,
    end,
  );
  const leg = ({ points }: CurveNet, at: number): Vec3 =>
    subtract(pointAt(points, at + 1), pointAt(points, at));
  for (let piece = 1; piece < nets.length; piece++) {
    const before = nets[piece - 1];
    if (angleBetween(leg(before, before.degree - 1), leg(nets[piece], 0)) > KINK) curve.cut(breaks[piece]);
  }
  return curve;
}

function bordersOf(body: Body, loop: Loop, edges: BodyLayout['edges'], vertices: DisjointSets): Border[] {
  const last = loop.filter(({ edge }) => edge !== undefined).at(-1);
  if (!last) return [];
  let vertex = endOf(body, last, true) ?? 0;
  const corners = loop.map((trim) => {
    const corner = {
      place: pathPoint(trim.path, rangeOf(trim.path)[trim.reversed ? 1 : 0]),
      point: vertices.find(vertex),
    };
    vertex = endOf(body, trim, true) ?? vertex;
    return corner;
  });
  return loop.map(({ edge, path, reversed }, at) => {
    const curve = edge === undefined ? undefined : edges[edge];
    const range = rangeOf({ breaks: curve?.breaks ?? path.breaks });
    const [from, to] = reversed ? range.reverse() : range;
    return { curve, path, from, to, start: corners[at], end: corners[(at + 1) % loop.length] };
  });
}

/** Measured, since an edge's own tolerance is often far more than it needs. */
function gapOf(surface: FaceSurface, borders: readonly Border[], table: EdgePoints): number {
  let most = 0;
  const note = ([u, v]: Vec3, point: Vec3): void => {
    most = Math.max(most, distance(surfacePoint(surface, u, v), point));
  };
  for (const border of borders) {
    const { curve, path, start } = border;
    note(start.place, table.at(start.point));
    if (curve)
      for (const t of samplesAlong(border, path.nets.length > 2 ? 1 : 5))
        note(pathPoint(path, t), curve.shape.pointAt(t));
  }
  return most;
}

/** A region's parameters at a place on one of its borders. */
export function parametersOn(
  { parametersOf, isPlane }: Region,
  { curve, path }: Border,
  t: number,
): [u: number, v: number] {
  // A plane needs only the point, and any other surface only the place.
  const given = isPlane && curve ? curve.shape.pointAt(t) : pathPoint(path, t);
  return parametersOf(given, given);
}

export function chartPlaceOn(region: Region, border: Border, t: number): [x: number, y: number] {
  return toChart(region.surface.chart, ...parametersOn(region, border, t));
}
