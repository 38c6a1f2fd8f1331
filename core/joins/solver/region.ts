import type { SparseRow } from '../../math/sparse/row.ts';
import type { RowGroup } from './equalities.ts';
import { LeastChange } from './least-change.ts';

/** Conditions on the points of two shapes, which may be the same. Columns from `split` on are the second's. */
export interface Block extends RowGroup {
  readonly shapes: readonly [number, number];
  readonly split: number;
}

/** Shapes with one variable at each control point (a coordinate or the weight), and the conditions on them. */
export interface Network<Kind extends Block = Block> {
  /** The same objects at each call. */
  blocksOn(shape: number): readonly Kind[];
  neighboursOf(shape: number): readonly number[];
  pointCount(shape: number): number;
  /** The points that may not change. */
  fixedIn(shape: number): ReadonlySet<number> | 'all' | undefined;
}

/** The conditions on some shapes, in one numbering of rows and variables. */
export interface Assembly<Kind extends Block> {
  readonly firstRows: ReadonlyMap<Kind, number>;
  /** Also of the neighbours that the conditions reach. Those are fixed. */
  readonly firstVariables: ReadonlyMap<number, number>;
  readonly groups: readonly RowGroup[];
  readonly fixed: Uint8Array;
}

export function assemble<Kind extends Block>(
  network: Network<Kind>,
  shapes: ReadonlySet<number>,
): Assembly<Kind> {
  const [firstRows, firstVariables] = [new Map<Kind, number>(), new Map<number, number>()];
  let [rowCount, variableCount] = [0, 0];
  const firstOf = (shape: number): number => {
    if (!firstVariables.has(shape)) {
      firstVariables.set(shape, variableCount);
      variableCount += network.pointCount(shape);
    }
    return firstVariables.get(shape) as number;
  };
  const groups: RowGroup[] = [];
  for (const shape of shapes) {
    for (const block of network.blocksOn(shape)) {
      if (firstRows.has(block)) continue;
      firstRows.set(block, rowCount);
      rowCount += block.rows.length;
      const [a, b] = [firstOf(block.shapes[0]), firstOf(block.shapes[1]) - block.split];
      const rows = block.rows.map(({ columns, values }): SparseRow => {
        return { columns: columns.map((column) => column + (column < block.split ? a : b)), values };
      });
      groups.push({ rows, slack: block.slack, compliance: block.compliance });
    }
    // A shape without conditions has variables too.
    firstOf(shape);
  }
  const fixed = new Uint8Array(variableCount);
  for (const [shape, first] of firstVariables) {
    const points = shapes.has(shape) ? network.fixedIn(shape) : 'all';
    if (points === 'all') fixed.fill(1, first, first + network.pointCount(shape));
    else for (const index of points ?? []) fixed[first + index] = 1;
  }
  return { firstRows, firstVariables, groups, fixed };
}

/** Up to this many shapes a region grows by one ring. Larger ones double, so that few are factored. */
const RING_BY_RING = 60;

/** Some shapes that may change, with all the conditions on them factored. Their neighbours are fixed. */
export class Region<Kind extends Block> {
  readonly shapes: ReadonlySet<number>;
  readonly firstRows: ReadonlyMap<Kind, number>;
  readonly firstVariables: ReadonlyMap<number, number>;
  readonly system: LeastChange;
  private readonly network: Network<Kind>;
  private wider: Region<Kind> | null | undefined;

  constructor(network: Network<Kind>, shapes: ReadonlySet<number>) {
    const { firstRows, firstVariables, groups, fixed } = assemble(network, shapes);
    this.network = network;
    this.shapes = shapes;
    this.firstRows = firstRows;
    this.firstVariables = firstVariables;
    this.system = new LeastChange(groups, fixed);
  }

  /** Whether `next` has found that there is no larger region. */
  isLast(): boolean {
    return this.wider === null;
  }

  /** The next larger region, if there is one. */
  next(): Region<Kind> | undefined {
    if (this.wider === undefined) {
      const shapes = new Set(this.shapes);
      const goal = shapes.size < RING_BY_RING ? 0 : 2 * shapes.size;
      while (addRing(this.network, shapes) && shapes.size < goal);
      this.wider = shapes.size > this.shapes.size ? new Region(this.network, shapes) : null;
    }
    return this.wider ?? undefined;
  }
}

/** Adds the neighbours, and the diagonal neighbours: the shapes that are joined to two of those. */
function addRing(network: Network, shapes: Set<number>): boolean {
  const outside = (shape: number): number[] =>
    [...new Set(network.neighboursOf(shape))].filter(
      (other) => !shapes.has(other) && network.fixedIn(other) !== 'all',
    );
  const ring = new Set([...shapes].flatMap(outside));
  for (const shape of ring) shapes.add(shape);
  const touched = new Set<number>();
  for (const shape of [...ring].flatMap(outside)) (touched.has(shape) ? shapes : touched).add(shape);
  return ring.size > 0;
}
