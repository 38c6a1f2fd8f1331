import { netSize } from '../../bezier/deviation.ts';
import { edgeCurve, type EdgeName } from '../../bezier/edges.ts';
import { isCurveData, type Recipe } from '../../construct/interpolation/recipe.ts';
import { pieceCounts } from '../../construct/interpolation/solve.ts';
import { endsMeet } from '../../construct/interpolation/spacing.ts';
import type { Join } from '../../model/constraints.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { withFields } from '../../model/edit.ts';
import type { EdgeRef } from '../../model/references.ts';
import { netOf, type Id } from '../../model/shapes.ts';
import { declarePoles } from './declare.ts';

/** The pieces through some data points, in the order of their cells, v fastest. */
export interface Interpolated extends Recipe {
  readonly shapes: readonly Id[];
}

const EDGES: readonly (readonly [start: EdgeName, end: EdgeName])[] = [
  ['u0', 'u1'],
  ['v0', 'v1'],
];

/** The shapes of each line of pieces that runs in a direction. */
function stripsOf(entry: Interpolated, direction: number): Id[][] {
  const counts = pieceCounts(entry);
  return Array.from({ length: counts[1 - direction] }, (_, strip) =>
    Array.from(
      { length: counts[direction] },
      (__, k) => entry.shapes[direction === 0 ? k * counts[1] + strip : strip * counts[1] + k],
    ),
  );
}

/** The joins that hold between the pieces. Ends that meet at a corner are joined C0. */
function joinsOf(entry: Interpolated, direction: number): Join[] {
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

function polesOf(document: ModelDocument, entry: Interpolated, direction: number): EdgeRef[] {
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

/** Gives the pieces the joins that hold between them. They have none yet, so none needs replacing. */
export function joinInterpolated(document: ModelDocument, entry: Interpolated): ModelDocument {
  const directions = isCurveData(entry.rows) ? [0] : [0, 1];
  const joins = document.joins.concat(...directions.map((direction) => joinsOf(entry, direction)));
  return declarePoles(
    withFields(document, { joins }),
    directions.flatMap((direction) => polesOf(document, entry, direction)),
  );
}
