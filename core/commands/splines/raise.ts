import { HIGHEST_SPLINE_DEGREE } from '../../construct/splines/axis.ts';
import { raiseDegree } from '../../construct/splines/rows.ts';
import { isCurve, waysOf } from '../../construct/splines/spline.ts';
import type { ModelDocument } from '../../model/document.ts';
import { findObject, shapeIdsOf, wholeObjectsAmong, type LiveObject } from '../../model/objects.ts';
import type { Shape } from '../../model/shapes.ts';
import type { Note, Outcome } from '../framework/command.ts';
import { attempted } from '../objects/attempt.ts';
import { isSpline, splineOfObject, withSpline } from './live-spline.ts';

/** Raises the whole live splines among some shapes, as far as splines go. `rest` are the other shapes. */
export function raiseSplines(
  start: ModelDocument,
  shapes: readonly Shape[],
  u: number,
  v: number,
): Outcome & { readonly rest: readonly Shape[] } {
  const [notes, done] = [[] as Note[], new Set<number>()];
  let document = start;
  for (const { id } of wholeObjectsAmong(
    start,
    shapes.map((shape) => shape.id),
  ).filter(isSpline)) {
    const object = findObject(document, id) as LiveObject;
    const old = attempted(() => splineOfObject(start, object));
    const steps = old && isCurve(old) ? [Math.max(u, v), 0] : [u, v];
    if (!old || old.axes.some(({ degree }, way) => degree + steps[way] > HIGHEST_SPLINE_DEGREE)) continue;
    let spline = old;
    for (const way of waysOf(old))
      for (let step = 0; step < steps[way]; step++) spline = raiseDegree(spline, way);
    const raised = spline === old ? { document } : withSpline(document, object, old, spline);
    document = raised.document;
    notes.push(...(raised.notes ?? []));
    for (const shape of shapeIdsOf(object)) done.add(shape);
  }
  return { document, ...(notes.length > 0 && { notes }), rest: shapes.filter(({ id }) => !done.has(id)) };
}
