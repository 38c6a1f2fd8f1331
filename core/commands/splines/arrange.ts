// Finds the rows and columns of some patches, or the order of some curves, however they are listed and turned.
import { reorder, reversal, swapping } from '../../bezier/reorient.ts';
import type { PieceGrid } from '../../construct/splines/piece-grid.ts';
import type { Pair, SplineNet, Way } from '../../construct/splines/spline.ts';
import type { EdgePair } from '../../joins/lookup.ts';
import { edgeKey } from '../../joins/make/declare.ts';
import { findTouching } from '../../joins/make/touching.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { seamTolerance } from '../../model/measures.ts';
import type { EdgeRef } from '../../model/references.ts';
import { selectionOf } from '../../model/selection.ts';
import { netOf, type Id, type Shape } from '../../model/shapes.ts';
import { quoted } from '../../support/text.ts';
import { CommandError } from '../framework/command.ts';
import { edgeName } from './pieces.ts';
import type { Cell } from './succession.ts';

export interface Arrangement extends PieceGrid {
  readonly cells: readonly (readonly Cell[])[];
}

/** The shape's own edge that is at one end of a direction of the grid. */
export function edgeOf({ shape, reversed, swapped }: Cell, way: Way, end: number): EdgeRef {
  return { shape, edge: edgeName(swapped === (way === 0) ? 1 : 0, reversed[way] ? 1 - end : end) };
}

export function seamText({ a, b }: Pick<EdgePair, 'a' | 'b'>, document: ModelDocument): string {
  const [first, second] = [a, b].map(
    ({ shape, edge }) => `${edge} of ${quoted(shapeOf(document, shape).name)}`,
  );
  return `between ${first} and ${second}`;
}

/** The cell beyond an edge, turned to go on in the same directions. */
type Neighbour = (cell: Cell, way: Way, end: number) => Cell | undefined;

/** An edge that touches several others leads nowhere. */
function neighboursBy(pairs: readonly EdgePair[]): Neighbour {
  const across = new Map<string, { edge: EdgeRef; reversed: boolean } | undefined>();
  for (const { a, b, reversed } of pairs)
    for (const [from, edge] of [
      [a, b],
      [b, a],
    ])
      across.set(edgeKey(from), across.has(edgeKey(from)) ? undefined : { edge, reversed });
  return (cell, way, end) => {
    const found = across.get(edgeKey(edgeOf(cell, way, end)));
    if (!found) return undefined;
    const { shape, edge } = found.edge;
    const [onward, along] = [Number(edge[1]) === end, cell.reversed[1 - way] !== found.reversed];
    return { shape, swapped: edge[0] !== 'uv'[way], reversed: way === 0 ? [onward, along] : [along, onward] };
  };
}

function isSameCell(a: Cell | undefined, b: Cell): boolean {
  return a?.shape === b.shape && a.swapped === b.swapped && String(a.reversed) === String(b.reversed);
}

/** The cells from one on, up to an open edge or one that has been passed. */
function walk(next: Neighbour, start: Cell, way: Way, end: number): Cell[] {
  const cells = new Map<Id, Cell>();
  for (let cell: Cell | undefined = start; cell && !cells.has(cell.shape); cell = next(cell, way, end))
    cells.set(cell.shape, cell);
  return [...cells.values()];
}

/** The grid that runs as the first shape does; or the shape that has no place in it. */
function gridBy(shapes: readonly Shape[], next: Neighbour): { cells: Cell[][]; closed: Pair<boolean> } | Id {
  const ways: Way[] = shapes[0].kind === 'curve' ? [0] : [0, 1];
  const origin = ways.reduce<Cell>(
    (cell, way) => {
      const farthest = walk(next, cell, way, 0).at(-1) as Cell;
      return isSameCell(next(farthest, way, 0), cell) ? cell : farthest;
    },
    { shape: shapes[0].id, reversed: [false, false], swapped: false },
  );
  const cells = walk(next, origin, 0, 1).map((cell) => (ways.length > 1 ? walk(next, cell, 1, 1) : [cell]));
  const left = new Set(shapes.map(({ id }) => id));
  for (const [i, row] of cells.entries()) {
    if (row.length !== cells[0].length) return row[row.length - 1].shape;
    for (const [j, cell] of row.entries())
      if (!left.delete(cell.shape) || (i > 0 && !isSameCell(next(cells[i - 1][j], 0, 1), cell)))
        return cell.shape;
  }
  if (left.size > 0) return [...left][0];
  const closed = [
    cells[cells.length - 1].every((cell, j) => isSameCell(next(cell, 0, 1), cells[0][j])),
    cells.every((row) => isSameCell(next(row[row.length - 1], 1, 1), row[0])),
  ] as const;
  return { cells, closed };
}

function turnedNet(document: ModelDocument, { shape, reversed, swapped }: Cell): SplineNet {
  let net = netOf(shapeOf(document, shape)) as SplineNet;
  if (swapped) net = reorder(net, swapping(net));
  if (reversed[0]) net = reorder(net, reversal(net, 'u'));
  return reversed[1] ? reorder(net, reversal(net, 'v')) : net;
}

function refusal(document: ModelDocument, stray: Id, pairs: readonly EdgePair[]): CommandError {
  const { name, kind } = shapeOf(document, stray);
  const partial = pairs.find(({ a, b }) => a.span || b.span);
  if (partial)
    return new CommandError(
      `These patches make no grid: the seam ${seamText(partial, document)} takes only part of an edge. Split the larger patch there.`,
      {
        culprits: selectionOf({ edges: [partial.a, partial.b].map(({ shape, edge }) => ({ shape, edge })) }),
      },
    );
  const isApart = !pairs.some(({ a, b }) => (a.shape === stray) !== (b.shape === stray));
  const cause = isApart
    ? 'touches none of the others'
    : `has no place in ${kind === 'curve' ? 'one line from end to end' : 'rows and columns of equal length'}`;
  return new CommandError(
    kind === 'curve'
      ? `These curves make no chain: ${quoted(name)} ${cause}.`
      : `These patches make no grid: ${quoted(name)} ${cause}. Select a rectangular block of them.`,
    { culprits: selectionOf({ shapes: [stray] }) },
  );
}

/** Throws a `CommandError` that names the shape or the seam where they make no grid. */
export function arrangeShapes(document: ModelDocument, shapes: readonly Shape[]): Arrangement {
  const triangle = shapes.find(({ kind }) => kind === 'triangle');
  if (triangle)
    throw new CommandError(`${quoted(triangle.name)} is a triangle, and a spline has four-sided patches.`, {
      culprits: selectionOf({ shapes: [triangle.id] }),
    });
  if (shapes.some(({ kind }) => kind !== shapes[0].kind))
    throw new CommandError('Give patches or curves, not both.');
  const { pairs } = findTouching(shapes, seamTolerance(document, shapes));
  const whole = pairs.filter(({ a, b }) => !a.span && !b.span);
  // The rim of a grid can touch itself, as that of a tube that is pinched flat does. Then only the seams count
  // across which the parameters run on.
  const onward = whole.filter(
    ({ a, b, reversed }) => !reversed && a.edge[0] === b.edge[0] && a.edge !== b.edge,
  );
  const [first, second] = [whole, onward].map((seams) => gridBy(shapes, neighboursBy(seams)));
  const grid = typeof first === 'number' ? second : first;
  if (typeof grid === 'number') throw refusal(document, first as Id, pairs);
  return { ...grid, nets: grid.cells.map((row) => row.map((cell) => turnedNet(document, cell))) };
}
