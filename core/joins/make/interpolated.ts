import { netSize } from '../../bezier/deviation.ts';
import { edgeCurve, type EdgeName } from '../../bezier/edges.ts';
import { isCurveData } from '../../construct/interpolation/recipe.ts';
import { pieceCounts } from '../../construct/interpolation/solve.ts';
import { endsMeet } from '../../construct/interpolation/spacing.ts';
import type { Join } from '../../model/constraints.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { withFields } from '../../model/edit.ts';
import type { Interpolation } from '../../model/interpolations.ts';
import type { EdgeRef } from '../../model/references.ts';
import { netOf, type Id } from '../../model/shapes.ts';
import { declarePoles } from './declare.ts';

const EDGES: readonly (readonly [start: EdgeName, end: EdgeName])[] = [
  ['u0', 'u1'],
  ['v0', 'v1'],
];

/** The shapes of each line of pieces that runs in a direction. */
function stripsOf(entry: Interpolation, direction: number): Id[][] {
  const counts = pieceCounts(entry);
  return Array.from({ length: counts[1 - direction] }, (_, strip) =>
    Array.from(
      { length: counts[direction] },
      (__, k) => entry.shapes[direction === 0 ? k * counts[1] + strip : strip * counts[1] + k],
    ),
  );
}

/** The joins that hold between the pieces. Ends that meet at a corner are joined C0. */
function joinsOf(entry: Interpolation, direction: number): Join[] {
  const { form, rows } = entry;
  const [start, end] = EDGES[direction];
  const closed = entry.closed[direction];
  const parameters = entry.parameters[direction];
  const span = (piece: number): number => parameters[piece + 1] - parameters[piece];
  const order = form === 'network' ? entry.degree[direction] - 1 : 2;
  const continuity = `C${order}` as const;
  const loops = closed || (form !== 'fit' && endsMeet(rows, direction));
  return stripsOf(entry, direction).flatMap((strip) =>
    strip.slice(0, loops ? undefined : -1).map((shape, piece): Join => {
      const next = (piece + 1) % strip.length;
      const [a, b] = [
        { shape, edge: end },
        { shape: strip[next], edge: start },
      ];
      if (order === 0 || (next === 0 && !closed)) return { a, b, continuity: 'C0', reversed: false };
      return { a, b, continuity, reversed: false, ratio: span(next) / span(piece) };
    }),
  );
}

function polesOf(document: ModelDocument, entry: Interpolation, direction: number): EdgeRef[] {
  const [start, end] = EDGES[direction];
  return stripsOf(entry, direction)
    .flatMap((strip) => [
      { shape: strip[0], edge: start },
      { shape: strip[strip.length - 1], edge: end },
    ])
    .filter(({ shape, edge }) => {
      const net = netOf(shapeOf(document, shape));
      return net.kind !== 'curve' && netSize(edgeCurve(net, edge)) === 0;
    });
}

/** Drops the data points, and gives the shapes the joins that hold between them. Nothing moves. */
export function setFree(document: ModelDocument, entries: readonly Interpolation[]): ModelDocument {
  const lines = entries.flatMap((entry) =>
    (isCurveData(entry.rows) ? [0] : [0, 1]).map((direction) => ({ entry, direction })),
  );
  const free = withFields(document, {
    interpolations: document.interpolations.filter((entry) => !entries.includes(entry)),
    // Shapes that follow data points have no joins yet, so none needs replacing.
    joins: document.joins.concat(...lines.map(({ entry, direction }) => joinsOf(entry, direction))),
  });
  return declarePoles(
    free,
    lines.flatMap(({ entry, direction }) => polesOf(document, entry, direction)),
  );
}
