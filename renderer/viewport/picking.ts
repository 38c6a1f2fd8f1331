import { edgesOf } from '../../core/bezier/edges.ts';
import { pointIndex, rowCount, rowLength, type Layout } from '../../core/bezier/net.ts';
import { joinsOn } from '../../core/joins/lookup.ts';
import { pointAt, type Vec3 } from '../../core/math/vec3.ts';
import { OUTLINE_PLACES } from '../../core/mesh/stitches.ts';
import { faceAt, facePatches, wholeFaces } from '../../core/model/bodies.ts';
import { openEdgesOf } from '../../core/model/object-inputs.ts';
import { ownerOf } from '../../core/model/objects.ts';
import { sameEdge, type EdgeRef, type TrimRef } from '../../core/model/references.ts';
import { selectionOf, type Selection } from '../../core/model/selection.ts';
import type { Shape } from '../../core/model/shapes.ts';
import { isClipped } from '../state/clipping.ts';
import { shownDocument } from '../state/editor.ts';
import { usePointer, type Target } from '../state/pointer.ts';
import { usePreferences } from '../state/preferences.ts';
import { isWorkingOnSeams } from '../state/seam-work.ts';
import type { Pane, Spot } from '../state/view.ts';
import { drawnSeams } from './drawn-seams.ts';
import { drawnShapes } from './drawn-shapes.ts';
import { frontAt, isNearer, nearestOnLine, nearestPoint, shapesNear, type Nearness } from './ray-casting.ts';
import { steering } from './shown-handles.ts';
import { shownNets } from './shown-nets.ts';
import { isSmoothTrim, trimLine, trimsAround } from './trim-lines.ts';

/** How near the pointer must be, in pixels. */
const REACH = { point: 9, curve: 6, edge: 4, row: 3, onlyEdges: 12 } as const;

/** A line this many pixels' length behind a surface still counts as lying on it. */
const SUNK_PIXELS = 14;

/** Whether a point is not hidden behind a shaded surface. */
export function isUncovered(position: Vec3, pane: Pane): boolean {
  const seen = pane.projector.project(position);
  if (!seen || usePreferences.getState().display !== 'shaded') return true;
  const cover = frontAt({ pane, x: seen.x, y: seen.y, shift: false, control: false });
  return !cover || seen.depth <= cover.depth + SUNK_PIXELS * pane.projector.pixelAt(cover.depth);
}

/** Keeps the nearest of the things that it is shown. */
class Contest {
  winner: Target | undefined;
  private best: Nearness | undefined;

  enter(found: Nearness | undefined, reach: number, target: (place: number) => Target): void {
    if (!found || found.gap > reach || !isNearer(found, this.best)) return;
    this.best = found;
    this.winner = target(found.place);
  }
}

/** The lines of a net in u and in v, as point indices. */
export function rowsOf(layout: Layout): number[][] {
  const rows = Array.from({ length: rowCount(layout) }, (_, i) =>
    Array.from({ length: rowLength(layout, i) }, (_, j) => pointIndex(layout, i, j)),
  );
  const columns = rows[0].map((_, j) => rows.flatMap((row) => row[j] ?? []));
  return [...rows, ...columns].filter((line) => line.length > 1);
}

function edgeRefs(shape: Shape): EdgeRef[] {
  return faceAt(shownDocument(), shape.id) ? [] : edgesOf(shape).map((edge) => ({ shape: shape.id, edge }));
}

/** The pieces of a live curve are one curve to the user, so the places where they meet are no ends. */
function isInnerEnd(end: EdgeRef): boolean {
  const document = shownDocument();
  const owner = ownerOf(document, end.shape);
  return owner !== undefined && !openEdgesOf(document, owner).some((open) => sameEdge(open, end));
}

/**
 * The smooth edges of a live object can hardly be seen, so a click there means the object. That does not hold for one
 * who is working on seams or on its Bézier points, nor for an edge that is joined to something.
 */
function isPassedOver(ref: EdgeRef | TrimRef): boolean {
  const document = shownDocument();
  if (!ownerOf(document, ref.shape) || isWorkingOnSeams() || usePointer.getState().showsBezierPoints)
    return false;
  if ('trim' in ref) return isSmoothTrim(ref);
  const isJoined = joinsOn(document.joins, ref.shape).some(
    ({ a, b }) => sameEdge(a, ref) || sameEdge(b, ref),
  );
  return !isJoined && drawnSeams.smoothLines(ref.shape)?.[OUTLINE_PLACES[ref.edge]] === true;
}

/** What a click here would select: points first, then curves and edges, rows of a net, and surfaces. */
export function pick(spot: Spot): Target | undefined {
  const { filter } = usePointer.getState();
  const near = shapesNear(spot, REACH.onlyEdges).filter(({ shape }) => !shape.locked);
  const nearIds = new Set(near.map(({ shape }) => shape.id));
  const nets = shownNets().filter(({ id }) => nearIds.has(id));

  const points = new Contest();
  for (const { object, positions } of steering().objects) {
    points.enter(nearestPoint(spot, positions), REACH.point, (index) => ({
      type: 'handle',
      handle: { object: object.id, index },
    }));
  }
  for (const shape of points.winner ? [] : nets) {
    points.enter(nearestPoint(spot, shape.points), REACH.point, (index) => ({
      type: 'point',
      point: { shape: shape.id, index },
    }));
  }
  if (points.winner) return points.winner;

  const surface = frontAt(spot, near);
  const isSolid = usePreferences.getState().display === 'shaded';
  const deepest =
    surface && isSolid ? surface.depth + SUNK_PIXELS * spot.pane.projector.pixelAt(surface.depth) : Infinity;
  const visible = (found: Nearness | undefined): Nearness | undefined =>
    found && found.depth <= deepest ? found : undefined;
  // Two patches share a seam, and the edge that is meant is that of the patch under the pointer.
  const favoured = (found: Nearness | undefined, { id }: Shape): Nearness | undefined =>
    found && id === surface?.patch.id ? { ...found, depth: -Infinity } : found;

  // The curves that the selection is made from show through it, and can be picked there.
  const inputs = new Set(steering().inputCurves.map(({ id }) => id));
  const [ends, curves, edges, rows] = [new Contest(), new Contest(), new Contest(), new Contest()];
  for (const { shape, lines } of near) {
    const whole = (): Target => ({ type: 'shape', shape: shape.id });
    if (shape.kind === 'curve' && filter !== 'edges')
      curves.enter(
        inputs.has(shape.id) ? nearestOnLine(spot, lines[0]) : visible(nearestOnLine(spot, lines[0])),
        REACH.curve,
        whole,
      );
    for (const edge of edgeRefs(shape)) {
      const line = drawnShapes.edgeLine(edge) ?? [];
      const asEdge = (): Target => ({ type: 'edge', edge });
      if (shape.kind === 'curve') {
        // Likewise the end that is meant is that of the curve which the pointer is on.
        const [end, body] = [visible(nearestPoint(spot, line)), nearestOnLine(spot, lines[0])];
        if (
          end &&
          body &&
          end.gap <= REACH.point &&
          (filter === 'all' || filter === 'edges') &&
          !isInnerEnd(edge)
        )
          ends.enter(body, REACH.point, asEdge);
      } else if (!isPassedOver(edge)) {
        const reach = filter === 'edges' ? REACH.onlyEdges : REACH.edge;
        edges.enter(
          favoured(visible(nearestOnLine(spot, line)), shape),
          reach,
          filter === 'all' || filter === 'edges' ? asEdge : whole,
        );
      }
    }
  }
  const faceUnder = surface && facePatches(shownDocument(), surface.patch.id)?.[0];
  for (const trim of trimsAround(near)) {
    if (isPassedOver(trim)) continue;
    const found = visible(nearestOnLine(spot, trimLine(trim) ?? []));
    edges.enter(
      found && trim.shape === faceUnder ? { ...found, depth: -Infinity } : found,
      filter === 'edges' ? REACH.onlyEdges : REACH.edge,
      () =>
        filter === 'all' || filter === 'edges'
          ? { type: 'trim', trim }
          : { type: 'shape', shape: trim.shape },
    );
  }
  for (const shape of nets.filter(({ kind }) => kind !== 'curve')) {
    for (const row of rowsOf(shape)) {
      const found = visible(
        nearestOnLine(
          spot,
          row.flatMap((index) => pointAt(shape.points, index)),
        ),
      );
      rows.enter(found, REACH.row, () => ({
        type: 'row',
        points: row.map((index) => ({ shape: shape.id, index })),
      }));
    }
  }
  const onSurface =
    surface && filter !== 'edges' ? ({ type: 'shape', shape: surface.patch.id } as const) : undefined;
  const lineWinner = filter === 'points' ? (rows.winner ?? edges.winner) : (edges.winner ?? rows.winner);
  return ends.winner ?? curves.winner ?? lineWinner ?? onSurface;
}

/**
 * What a box holds: the points and handles on show if there are any in it, else shapes or edges. As in Rhino, a
 * box drawn to the right takes what is wholly inside, and one drawn to the left whatever it touches.
 */
export function pickBox(from: Spot, to: Spot): Selection {
  const { filter } = usePointer.getState();
  const isInside = (coordinates: ArrayLike<number>, index: number): boolean => {
    const point = pointAt(coordinates, index);
    const seen = isClipped(point) ? undefined : from.pane.projector.project(point);
    return (
      seen !== undefined &&
      (seen.x - from.x) * (seen.x - to.x) <= 0 &&
      (seen.y - from.y) * (seen.y - to.y) <= 0
    );
  };
  const indicesOf = ({ length }: ArrayLike<number>): number[] =>
    Array.from({ length: length / 3 }, (_, index) => index);
  const takes = (coordinates: ArrayLike<number>): boolean => {
    const left = indicesOf(coordinates).filter((index) => !isClipped(pointAt(coordinates, index)));
    return (
      left.length > 0 && left[to.x >= from.x ? 'every' : 'some']((index) => isInside(coordinates, index))
    );
  };

  const points = shownNets().flatMap(({ id, points: coordinates }) =>
    indicesOf(coordinates).flatMap((index) => (isInside(coordinates, index) ? [{ shape: id, index }] : [])),
  );
  const handles = steering().objects.flatMap(({ object, points: own, positions }) =>
    own.flatMap((_, index) => (isInside(positions, index) ? [{ object: object.id, index }] : [])),
  );
  if (points.length + handles.length > 0 || filter === 'points') return selectionOf({ points, handles });
  const free = [...drawnShapes.byId.values()].filter(({ shape }) => !shape.locked);
  if (filter === 'edges') {
    return selectionOf({
      edges: free
        .flatMap(({ shape }) => edgeRefs(shape))
        .filter((edge) => takes(drawnShapes.edgeLine(edge) ?? [])),
      trims: trimsAround(free).filter((trim) => takes(trimLine(trim) ?? [])),
    });
  }
  const document = shownDocument();
  const taken = free.filter(
    ({ mesh, lines }) => (mesh?.positions ?? lines[0]).length > 0 && takes(mesh?.positions ?? lines[0]),
  );
  return selectionOf({
    shapes: wholeFaces(
      document,
      taken.map(({ shape }) => shape),
    ).map(({ id }) => id),
  });
}
