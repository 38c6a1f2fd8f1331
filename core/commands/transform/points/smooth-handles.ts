import { relax, type Stencil } from '../../../construct/fairing.ts';
import type { ModelDocument } from '../../../model/document.ts';
import { findObject, ownerOf, wholeObjectsAmong, type LiveObject } from '../../../model/objects.ts';
import type { HandleRef } from '../../../model/references.ts';
import type { Shape } from '../../../model/shapes.ts';
import { quoted } from '../../../support/text.ts';
import { CommandError, type Note, type Outcome } from '../../framework/command.ts';
import { handlesOf, legsOf, moveHandlesOf, type Handles } from '../../objects/handles.ts';

/** Second differences along the rows and columns of a grid. Elsewhere, each point against the mean of its neighbours. */
function fairingOf(
  document: ModelDocument,
  object: LiveObject,
  handles: Handles,
): { stencils: Stencil[]; isInner: boolean[] } {
  const { points, columns } = handles;
  const around = points.map((): number[] => []);
  for (const [a, b] of legsOf(document, object, handles))
    for (const [from, to] of [
      [a, b],
      [b, a],
    ])
      around[from].push(to);
  const lines = (at: number): number[][] => {
    if (columns === undefined) return [around[at]];
    const isInRow = (other: number): boolean => Math.floor(other / columns) === Math.floor(at / columns);
    return [around[at].filter(isInRow), around[at].filter((other) => !isInRow(other))];
  };
  return {
    stencils: points.flatMap((_, at) =>
      lines(at)
        .filter(({ length }) => length > 1)
        .map((line): Stencil => [[at, -2], ...line.map((other) => [other, 2 / line.length] as const)]),
    ),
    isInner: points.map((_, at) => lines(at).every(({ length }) => length > 1)),
  };
}

/** Smooths the chosen handles, and all those of whole objects among `shapes`. `rest` are the other shapes. */
export function smoothHandles(
  start: ModelDocument,
  shapes: readonly Shape[],
  refs: readonly HandleRef[],
  stiffness: number,
): Outcome & { readonly rest: readonly Shape[] } {
  const whole = new Set(
    wholeObjectsAmong(
      start,
      shapes.map(({ id }) => id),
    ).filter((object) => !object.givesWay && handlesOf(start, object).points.length > 0),
  );
  const notes: Note[] = [];
  let document = start;
  for (const object of new Set([
    ...whole,
    ...refs.map((ref) => findObject(start, ref.object) as LiveObject),
  ])) {
    const handles = handlesOf(start, object);
    const { stencils, isInner } = fairingOf(start, object, handles);
    const chosen = new Set(refs.flatMap((ref) => (ref.object === object.id ? ref.index : [])));
    const isFree = isInner.map((inner, at) => inner && (whole.has(object) || chosen.has(at)));
    if (!isFree.includes(true))
      throw new CommandError(
        `The handles at the boundary of ${quoted(object.name)} are held, and no others are selected.`,
      );
    const [x, y, z] = [0, 1, 2].map((axis) =>
      relax(
        Float64Array.from(handles.points, (point) => point[axis]),
        stencils,
        isFree,
        stiffness,
      ),
    );
    const moved = moveHandlesOf(
      document,
      object,
      new Map(isFree.flatMap((free, at) => (free ? [[at, [x[at], y[at], z[at]]] as const] : []))),
    );
    document = moved.document;
    notes.push(...(moved.notes ?? []));
  }
  return { document, notes, rest: shapes.filter(({ id }) => !whole.has(ownerOf(start, id) as LiveObject)) };
}
