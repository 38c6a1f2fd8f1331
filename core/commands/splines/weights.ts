// The weight of a spline's handle is the fourth number of its point.
import { weightAt } from '../../bezier/net.ts';
import type { ModelDocument } from '../../model/document.ts';
import { findObject, withObjects, type LiveObject } from '../../model/objects.ts';
import type { HandleRef } from '../../model/references.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { quoted } from '../../support/text.ts';
import { CommandError } from '../framework/command.ts';
import { attempted } from '../objects/attempt.ts';
import { withWrittenPoints } from '../objects/handles.ts';
import { isSpline, splineOfObject } from './live-spline.ts';

/** Undefined unless all are handles of splines. */
export function handleWeights(document: ModelDocument, refs: readonly HandleRef[]): number[] | undefined {
  const controlOf = cachedByIdentity((object: LiveObject) => splineOfObject(document, object).control);
  return attempted(() =>
    refs.map(({ object, index }) => weightAt(controlOf(findObject(document, object) as LiveObject), index)),
  );
}

export function weighHandles(
  document: ModelDocument,
  refs: readonly HandleRef[],
  weight: number,
): ModelDocument {
  const objects = [...new Set(refs.map(({ object }) => findObject(document, object) as LiveObject))];
  return withObjects(
    document,
    objects.map((object) => {
      if (!isSpline(object))
        throw new CommandError(
          `Only the handles of a spline have weights, and ${quoted(object.name)} is none. Edit as Spline makes it one.`,
        );
      const chosen = new Set(refs.flatMap((ref) => (ref.object === object.id ? ref.index : [])));
      const points = withWrittenPoints(object, (point, at) =>
        chosen.has(at) ? [...point.slice(0, 3), ...(weight === 1 ? [] : [weight])] : point,
      );
      return { ...object, arguments: { ...object.arguments, ...points } };
    }),
  );
}
