import { edgeRow, edgesOf } from '../../../bezier/edges.ts';
import { pointIndex, pointPlace, rowCount, rowLength } from '../../../bezier/net.ts';
import { relax, type Stencil } from '../../../construct/fairing.ts';
import type { Join } from '../../../model/constraints.ts';
import { orderOf } from '../../../model/continuity.ts';
import { shapeOf, type ModelDocument } from '../../../model/document.ts';
import type { EdgeRef, PointRef } from '../../../model/references.ts';
import type { Id, Shape } from '../../../model/shapes.ts';
import { CommandError, defineCommand } from '../../framework/command.ts';
import { numberParameter } from '../../framework/parameters.ts';
import { NEEDS_SUBJECT, pointsOfShape, positionOf, subjectParameters } from '../deform.ts';
import { placePoints } from './point-edits.ts';
import { smoothHandles } from './smooth-handles.ts';

/** The stiffness at full strength. It falls by powers of ten toward none. */
const STIFFEST = 1e4;

/** The discrete thin-plate energy: second differences along u and v, and twice the twist. */
const DIFFERENCES = [
  [
    [-1, 0, 1],
    [0, 0, -2],
    [1, 0, 1],
  ],
  [
    [0, -1, 1],
    [0, 0, -2],
    [0, 1, 1],
  ],
  [
    [0, 0, Math.SQRT2],
    [1, 0, -Math.SQRT2],
    [0, 1, -Math.SQRT2],
    [1, 1, Math.SQRT2],
  ],
] as const;

/** The control points of some shapes, numbered so that points which a join makes one share their number. */
class Nodes {
  readonly refs: PointRef[];
  private readonly firsts = new Map<Id, number>();
  private readonly parents: number[];

  constructor(shapes: readonly Shape[]) {
    this.refs = shapes.flatMap(pointsOfShape);
    this.refs.forEach(({ shape, index }, at) => index === 0 && this.firsts.set(shape, at));
    this.parents = [...this.refs.keys()];
  }

  has(shape: Id): boolean {
    return this.firsts.has(shape);
  }

  of(shape: Id, index: number): number {
    let node = (this.firsts.get(shape) ?? 0) + index;
    while (this.parents[node] !== node) node = this.parents[node] = this.parents[this.parents[node]];
    return node;
  }

  merge(a: number, b: number): void {
    this.parents[a] = b;
  }
}

function stencilsWithin(shape: Shape, nodes: Nodes): Stencil[] {
  const exists = (i: number, j: number): boolean =>
    i >= 0 && j >= 0 && i < rowCount(shape) && j < rowLength(shape, i);
  return pointsOfShape(shape).flatMap(({ index }) => {
    const [i, j] = pointPlace(shape, index);
    return DIFFERENCES.filter((terms) => terms.every(([di, dj]) => exists(i + di, j + dj))).map((terms) =>
      terms.map(
        ([di, dj, factor]) => [nodes.of(shape.id, pointIndex(shape, i + di, j + dj)), factor] as const,
      ),
    );
  });
}

export const smooth = defineCommand({
  name: 'smooth',
  title: 'Smooth',
  description:
    'Irons out bumps in the selected points, handles, patches or curves. Their boundary and their joins are held.',
  group: 'Points',
  parameters: {
    ...subjectParameters,
    strength: numberParameter({
      label: 'Strength',
      description: 'From 0, no change, to 1, as fair as the boundary allows.',
      default: 0.3,
      min: 0,
      max: 1,
      step: 0.01,
      slider: [0, 1],
    }),
  },
  needs: NEEDS_SUBJECT,
  run(start, { patch = [], curve = [], points = [], handles = [], strength }) {
    const stiffness = ((100 * STIFFEST) ** strength - 1) / 100;
    const { document, rest, notes } = smoothHandles(start, [...patch, ...curve], handles, stiffness);
    if (rest.length + points.length === 0 && document !== start) return { document, notes };
    const shapes = [...new Set([...rest, ...points.map(({ shape }) => shapeOf(document, shape))])];
    const nodes = new Nodes(shapes);
    const row = ({ shape, edge }: EdgeRef, depth: number): number[] =>
      edgeRow(shapeOf(document, shape), edge, depth).map((index) => nodes.of(shape, index));
    const facing = ({ b, reversed }: Join, depth: number): number[] =>
      reversed ? row(b, depth).reverse() : row(b, depth);
    const inner = document.joins.filter(
      ({ a, b }) =>
        nodes.has(a.shape) &&
        nodes.has(b.shape) &&
        !a.span &&
        !b.span &&
        row(a, 0).length === row(b, 0).length,
    );
    for (const join of inner)
      row(join.a, 0).forEach((_, at) => nodes.merge(row(join.a, 0)[at], facing(join, 0)[at]));

    const isFree = nodes.refs.map(() => false);
    for (const { shape, index } of [...rest.flatMap(pointsOfShape), ...points])
      isFree[nodes.of(shape, index)] = true;
    for (const node of heldNodes(document, shapes, inner, row)) isFree[node] = false;
    for (const { shape, index } of document.pins)
      if (nodes.has(shape)) isFree[nodes.of(shape, index)] = false;
    if (!isFree.includes(true))
      throw new CommandError(
        'The boundary, the joins and the pins hold every selected point. Select more, or raise the degree.',
      );

    const acrossSeams = inner.flatMap((join): Stencil[] => {
      const [before, on, after] = [row(join.a, 1), row(join.a, 0), facing(join, 1)];
      const ratio = join.ratio ?? 1;
      const isRegular =
        orderOf(join.continuity) > 0 && before.length === on.length && after.length === on.length;
      return isRegular
        ? on.map((node, at) => [
            [before[at], (2 * ratio) / (1 + ratio)],
            [node, -2],
            [after[at], 2 / (1 + ratio)],
          ])
        : [];
    });
    const stencils = [...shapes.flatMap((shape) => stencilsWithin(shape, nodes)), ...acrossSeams];
    const [x, y, z] = [0, 1, 2].map((axis) =>
      relax(
        Float64Array.from(nodes.refs, (ref) => positionOf(ref, document)[axis]),
        stencils,
        isFree,
        stiffness,
      ),
    );
    const moves = ({ shape, index }: PointRef): boolean => isFree[nodes.of(shape, index)];
    const placed = placePoints(document, nodes.refs.filter(moves), (_, { shape, index }) => {
      const node = nodes.of(shape, index);
      return [x[node], y[node], z[node]];
    });
    return { document: placed.document, held: nodes.refs.filter((ref) => !moves(ref)) };
  },
});

/** The outer edges, creases, and as many rows behind an outer edge as its join reaches. */
function heldNodes(
  document: ModelDocument,
  shapes: readonly Shape[],
  inner: readonly Join[],
  row: (edge: EdgeRef, depth: number) => number[],
): number[] {
  const smoothInner = new Set(inner.filter(({ continuity }) => orderOf(continuity) > 0));
  const depths = new Map<string, number>();
  for (const join of document.joins) {
    for (const { shape, edge } of [join.a, join.b])
      depths.set(`${shape}${edge}`, smoothInner.has(join) ? -1 : orderOf(join.continuity));
  }
  return shapes.flatMap((shape) =>
    edgesOf(shape).flatMap((edge) => {
      const rows = edge === 'u0' || edge === 'u1' ? rowCount(shape) : rowLength(shape, 0);
      const count = Math.min(rows, (depths.get(`${shape.id}${edge}`) ?? 0) + 1);
      return Array.from({ length: count }, (_, depth) => row({ shape: shape.id, edge }, depth)).flat();
    }),
  );
}
