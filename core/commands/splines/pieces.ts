// What a spline gives as a live object: its keyed pieces, and the joins that its knots give them.
import { netSize } from '../../bezier/deviation.ts';
import { edgeCurve, type EdgeName } from '../../bezier/edges.ts';
import { spansOf, type Axis } from '../../construct/splines/axis.ts';
import {
  splineNets,
  waysOf,
  type NetGrid,
  type Spline,
  type SplinePieces,
  type Way,
} from '../../construct/splines/spline.ts';
import type { Join } from '../../model/constraints.ts';
import type { EdgeRef } from '../../model/references.ts';
import type { Id } from '../../model/shapes.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import type { Built, ObjectPiece } from '../objects/kind.ts';

export function edgeName(way: Way, end: number): EdgeName {
  return `${way === 0 ? 'u' : 'v'}${end === 0 ? 0 : 1}`;
}

/** The last pieces that were made on each pair of axes. */
const lastPieces = cachedByIdentity((_u: Axis) => new WeakMap<Axis, SplinePieces>());

/** Only the pieces that differ from the last ones on these knots are worked out. */
export function netsOfSpline(spline: Spline): NetGrid {
  const [known, v] = [lastPieces(spline.axes[0]), spline.axes[1]];
  const nets = splineNets(spline, known.get(v));
  known.set(v, { spline, nets });
  return nets;
}

function joinsOf(spline: Spline, nets: NetGrid, ids: readonly Id[]): { joins: Join[]; poles: EdgeRef[] } {
  const [joins, poles]: [Join[], EdgeRef[]] = [[], []];
  for (const way of waysOf(spline)) {
    const axis = spline.axes[way];
    const spans = spansOf(axis);
    nets.forEach((row, i) =>
      row.forEach((net, j) => {
        const here = way === 0 ? i : j;
        const next = (here + 1) % spans.length;
        const shape = ids[i * row.length + j];
        const ends = axis.closed ? [] : [0, 1].filter((end) => here === end * (spans.length - 1));
        for (const edge of ends.map((end) => edgeName(way, end)))
          if (net.kind !== 'curve' && netSize(edgeCurve(net, edge)) === 0) poles.push({ shape, edge });
        if (ends.includes(1)) return;
        const order = axis.degree - spans[next].multiplicity;
        const ratio = (spans[next].to - spans[next].at) / (spans[here].to - spans[here].at);
        joins.push({
          a: { shape, edge: edgeName(way, 1) },
          b: {
            shape: ids[way === 0 ? next * row.length + j : i * row.length + next],
            edge: edgeName(way, 0),
          },
          continuity: `C${order}`,
          reversed: false,
          ...(order > 0 && ratio !== 1 && { ratio }),
        });
      }),
    );
  }
  return { joins, poles };
}

/** Patches are keyed `row.column`, and curves by their position. */
export function keyedPieces(nets: NetGrid): ObjectPiece[] {
  return nets.flatMap((row, i) =>
    row.map((geometry, j) => ({ key: geometry.kind === 'curve' ? String(i) : `${i}.${j}`, geometry })),
  );
}

export function buildSpline(spline: Spline): Built {
  const nets = netsOfSpline(spline);
  return { pieces: keyedPieces(nets), joins: (ids) => joinsOf(spline, nets, ids) };
}
