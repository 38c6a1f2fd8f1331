// Steps on a document whose solids are behind. Most need not wait for those, and leave them behind too.
import { findShape, shapeOf, type ModelDocument } from '../../model/document.ts';
import { findObject, isBehind, shapeIdsOf } from '../../model/objects.ts';
import type { Id } from '../../model/shapes.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import type { Outcome, Step } from '../framework/command.ts';
import { attempted } from './attempt.ts';
import { drafting, hasObjectsBehind } from './drafts.ts';
import { followChanges } from './follow.ts';
import { findKind } from './kind.ts';
import { withInputsUsedUp } from './use-up.ts';

/** Rebuilds the objects that are behind. */
export const caughtUp = cachedByIdentity((start: ModelDocument): Outcome => {
  if (!hasObjectsBehind(start)) return { document: start };
  const { document, notes, failures } = followChanges(start, { document: start });
  return { document: withInputsUsedUp(start, document), notes, ...(failures.length > 0 && { failures }) };
});

/** Whether arguments name one of these objects, shapes or groups. */
function names(value: unknown, known: ReadonlySet<Id | string | undefined>): boolean {
  if (typeof value === 'string') return known.has(value);
  if (typeof value !== 'object' || value === null) return false;
  return 'id' in value ? known.has(value.id as Id) : Object.values(value).some((each) => names(each, known));
}

/** The draft of some steps, unless they build on a shape that is out of date, keep it for good, or give it other inputs. */
function draftIfSound(start: ModelDocument, steps: readonly Step[], run: () => Outcome): Outcome | undefined {
  const late = start.objects.filter(isBehind);
  const known = new Set(
    late.flatMap((object) => {
      const group = start.groups.find(({ id }) => id === shapeOf(start, object.outputs[0].shape).group);
      return [object.id, object.name, group?.id, group?.name, ...shapeIdsOf(object)];
    }),
  );
  const isNamed = steps.some(({ command: _command, ...given }) => names(given, known));
  if (isNamed && steps.some(({ command }) => findKind(command))) return undefined;
  const outcome = isNamed ? attempted(() => drafting(start, run)) : drafting(start, run);
  if (!outcome) return undefined;
  const { document } = outcome;
  const isFreed = late.some(
    ({ id, outputs }) => !findObject(document, id) && outputs.some(({ shape }) => findShape(document, shape)),
  );
  const isRewired = start.objects.some(({ id, inputs }) => {
    const now = findObject(document, id)?.inputs ?? inputs;
    return now !== inputs && JSON.stringify(now) !== JSON.stringify(inputs);
  });
  return isFreed || isRewired || (isNamed && document.nextId > start.nextId) ? undefined : outcome;
}

/** Runs steps, as a draft if they are a drag's or something is behind already. Only what needs an exact shape builds it. */
export function withoutWaiting(
  start: ModelDocument,
  steps: readonly Step[],
  isDrag: boolean,
  run: (from: ModelDocument) => Outcome,
): Outcome {
  if (!hasObjectsBehind(start)) return isDrag ? drafting(start, () => run(start)) : run(start);
  const draft = draftIfSound(start, steps, () => run(start));
  if (draft) return draft;
  const exact = caughtUp(start);
  const outcome = withoutWaiting(exact.document, steps, isDrag, run);
  const failures = outcome.failures ?? exact.failures;
  return {
    ...outcome,
    notes: [...(exact.notes ?? []), ...(outcome.notes ?? [])],
    ...(failures && { failures }),
  };
}
