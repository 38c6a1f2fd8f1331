import { changedShapes } from '../../model/changes.ts';
import type { Join } from '../../model/constraints.ts';
import type { EdgeRef } from '../../model/references.ts';
import type { Note } from '../framework/command.ts';
import { findShape, shapeOf, type ModelDocument } from '../../model/document.ts';
import type { Joined } from '../../joins/make/make-joins.ts';
import { sameLayout } from '../../bezier/net.ts';
import { isGeometric, orderOf } from '../../model/continuity.ts';
import { counted, quoted, roundedNumber } from '../../support/text.ts';

const MOST_NAMED = 2;

/** "4 C0, 40 G1, 8 C2", the weakest first. */
export function tallyOf(joins: readonly Pick<Join, 'continuity'>[]): string {
  const counts = new Map<Join['continuity'], number>();
  for (const { continuity } of joins) counts.set(continuity, (counts.get(continuity) ?? 0) + 1);
  return [...counts]
    .sort(([a], [b]) => orderOf(a) - orderOf(b) || Number(isGeometric(b)) - Number(isGeometric(a)))
    .map(([continuity, count]) => `${count.toLocaleString('en-US')} ${continuity}`)
    .join(', ');
}

/** Tells of the poles that an edit has made pointed. */
export function poleNotes(pointed: readonly EdgeRef[], document: ModelDocument): Note[] {
  return pointed.slice(0, MOST_NAMED).map(({ shape }) => ({
    level: 'warning',
    text: `The smooth pole of ${quoted(shapeOf(document, shape).name)} is now pointed. It stays smooth when the points next to it are moved, if it is free to follow.`,
  }));
}

/** The degrees that joining needs, and how far it moves the points. */
export function joinReport(before: ModelDocument, { document, shift, movedPoints }: Joined): string {
  const changed = changedShapes(before, document).flatMap((shape) => {
    const old = findShape(before, shape.id);
    return old
      ? [{ shape, raised: !sameLayout(old, shape), weighed: String(old.weights) !== String(shape.weights) }]
      : [];
  });
  const raised = changed.filter((each) => each.raised).map(({ shape }) => shape);
  const highest = raised.reduce((most, { degree }) => Math.max(most, ...[degree].flat()), 0);
  const texts =
    raised.length > MOST_NAMED
      ? [`${counted(raised.length, 'patch')} need a higher degree, up to ${highest}.`]
      : raised.map(({ name, degree }) => `${quoted(name)} needs degree ${[degree].flat().join(' × ')}.`);
  const weighed = changed.some((each) => each.weighed && !each.raised);
  if (weighed) texts.push('Weights change, so that they continue across the seam.');
  if (movedPoints > 0) {
    const verb = movedPoints === 1 ? 'moves' : 'move';
    texts.push(
      `${counted(movedPoints, 'control point')} ${verb}, by up to ${roundedNumber(shift)} ${document.unit}.`,
    );
  } else if (!weighed) texts.push('Nothing moves.');
  return texts.join(' ');
}
