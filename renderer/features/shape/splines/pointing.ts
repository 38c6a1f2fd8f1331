// What the pointer means on a spline: a place for a new row, or a row that is there.
import { handlesOf } from '../../../../core/commands/objects/handles.ts';
import { placedGrid, splineOfObject } from '../../../../core/commands/splines/live-spline.ts';
import { handleCount, rangeOf, spansOf } from '../../../../core/construct/splines/axis.ts';
import { pieceBoundaries, placeOn, pointOn } from '../../../../core/construct/splines/piece-grid.ts';
import {
  isCurve,
  rowHandles,
  waysOf,
  type Spline,
  type Way,
} from '../../../../core/construct/splines/spline.ts';
import type { Vec3 } from '../../../../core/math/vec3.ts';
import type { ModelDocument } from '../../../../core/model/document.ts';
import { findObject, shapeIdsOf, type LiveObject } from '../../../../core/model/objects.ts';
import { netOf, type Id } from '../../../../core/model/shapes.ts';
import { shownDocument } from '../../../state/editor.ts';
import type { Spot } from '../../../state/view.ts';
import { nearestOnCurve } from '../../../tools/snapping.ts';
import {
  isNearer,
  nearestOnLine,
  nearestPoint,
  shapesNear,
  surfaceAt,
  type Nearness,
} from '../../../viewport/ray-casting.ts';

/** How near the pointer must be, in pixels. */
const REACH = { curve: 12, row: 40 } as const;
/** A place this near to the middle or the end of a span, as a share of it, snaps there. */
const SNAP_SHARE = 0.05;
/** Any other is rounded to this many digits more than the width of its span has. */
const SHARE_DIGITS = 2;
const STEPS_PER_PIECE = 12;

/** The spline as it is before the running command. */
export interface Subject {
  readonly document: ModelDocument;
  readonly object: LiveObject;
  readonly spline: Spline;
}

function pieceAt(spot: Spot, ids: readonly Id[]): { shape: Id; at: readonly number[] } | undefined {
  const own = new Set(ids);
  const near = shapesNear(spot, REACH.curve).filter(({ shape }) => own.has(shape.id));
  const hit = surfaceAt(spot, near);
  if (hit) return { shape: hit.patch.id, at: [hit.u, hit.v] };
  const found = near.flatMap(({ shape }) => {
    const place = shape.kind === 'curve' ? nearestOnCurve(spot, netOf(shape)) : undefined;
    return place && place.gap <= REACH.curve ? { shape: shape.id, at: [place.t], gap: place.gap } : [];
  });
  return found.sort((a, b) => a.gap - b.gap)[0];
}

/** The share of a direction's knot range that is under the pointer. */
export function shareAt(spot: Spot, { object, spline }: Subject, way: Way): number | undefined {
  // The pieces on the screen are those of the preview, whose knots may have another scale.
  const document = shownDocument();
  const shown = findObject(document, object.id) ?? object;
  const ids = shapeIdsOf(shown);
  const found = pieceAt(spot, ids);
  if (!found) return undefined;
  const { axes } = splineOfObject(document, shown);
  const [spans, piece] = [axes.map(spansOf), ids.indexOf(found.shape)];
  const drawn = spans[way][way === 0 ? Math.floor(piece / spans[1].length) : piece % spans[1].length];
  const [[start, end], [from, to]] = [axes[way], spline.axes[way]].map(rangeOf);
  const t = from + ((drawn.at + found.at[way] * (drawn.to - drawn.at) - start) * (to - from)) / (end - start);
  const span = spansOf(spline.axes[way]).reduce((before, each) => (each.at <= t ? each : before));
  const width = span.to - span.at;
  const snapped = [span.at, span.at + width / 2, span.to].find(
    (each) => Math.abs(each - t) <= SNAP_SHARE * width,
  );
  const share = Math.min(1, Math.max(0, ((snapped ?? t) - from) / (to - from)));
  return snapped === undefined
    ? Number(share.toFixed(SHARE_DIGITS + Math.ceil(Math.log10((to - from) / width))))
    : share;
}

/** The line across the surface at a share of one direction. */
export function isoline({ object, spline }: Subject, way: Way, share: number): Vec3[] {
  const grid = placedGrid(object, spline);
  const [from, to] = rangeOf(spline.axes[way]);
  const fixed = placeOn(grid, way, from + share * (to - from));
  const steps = isCurve(spline) ? 0 : STEPS_PER_PIECE;
  return pieceBoundaries(grid, way === 0 ? 1 : 0)
    .slice(1)
    .flatMap((_, piece) =>
      Array.from({ length: steps + 1 }, (__, step) => {
        const along = { piece, at: step / STEPS_PER_PIECE, rate: 1 };
        return way === 0 ? pointOn(grid, fixed, along) : pointOn(grid, along, fixed);
      }),
    );
}

function lineThrough(points: readonly Vec3[], spline: Spline, way: Way, row: number): Vec3[] {
  const line = rowHandles(spline, way, row).map((at) => points[at]);
  return spline.axes[1 - way].closed ? [...line, line[0]] : line;
}

/** The handles of a row, in the world. None for a row that is not there. */
export function rowLine({ document, object, spline }: Subject, way: Way, row: number): Vec3[] {
  const exists = Number.isInteger(row) && row >= 0 && row < handleCount(spline.axes[way]);
  return exists ? lineThrough(handlesOf(document, object).points, spline, way, row) : [];
}

/** The inner row or column of handles that is nearest to the pointer. */
export function rowAt(
  spot: Spot,
  { document, object, spline }: Subject,
): { way: Way; row: number } | undefined {
  const { points } = handlesOf(document, object);
  let best: (Nearness & { way: Way; row: number }) | undefined;
  for (const way of waysOf(spline)) {
    const ends = spline.axes[way].closed ? 0 : 1;
    for (let row = ends; row < handleCount(spline.axes[way]) - ends; row++) {
      const found = (isCurve(spline) ? nearestPoint : nearestOnLine)(
        spot,
        lineThrough(points, spline, way, row).flat(),
      );
      if (found && found.gap <= REACH.row && isNearer(found, best)) best = { ...found, way, row };
    }
  }
  return best;
}
