// The symbolic half of a sparse Cholesky factorisation: where the factor L has entries. Neighbouring columns
// with nearly the same rows form a supernode, which is stored and computed as one dense block.
import { minimumDegreeOrder, type Graph } from './minimum-degree.ts';

/** Wider blocks would fall out of the processor's cache. */
const MOST_COLUMNS = 32;
/** A supernode may store this share of zeros, since dense loops are several times as fast as sparse ones. */
const MOST_PADDING = 0.15;

export interface Supernode {
  readonly first: number;
  readonly width: number;
  /** Rising. The first `width` are its own columns. */
  readonly rows: Int32Array;
  /** Where its block begins among the values of L. The block is stored row by row. */
  readonly start: number;
}

/** Rows and columns are counted in the order of elimination. */
export interface FactorPattern {
  readonly order: readonly number[];
  /** The inverse of `order`. */
  readonly ranks: Int32Array;
  readonly supernodes: readonly Supernode[];
  readonly supernodeOf: Int32Array;
  readonly valueCount: number;
}

function ranksOf(order: readonly number[]): Int32Array {
  const ranks = new Int32Array(order.length);
  order.forEach((node, rank) => (ranks[node] = rank));
  return ranks;
}

/** The parent of each column in the elimination tree, and how many entries it has below the diagonal. */
function eliminationTree(
  graph: Graph,
  order: readonly number[],
): { parents: Int32Array; counts: Int32Array } {
  const ranks = ranksOf(order);
  const parents = new Int32Array(order.length).fill(-1);
  const [counts, visited] = [new Int32Array(order.length), new Int32Array(order.length)];
  for (let k = 0; k < order.length; k++) {
    visited[k] = k;
    for (const neighbour of graph[order[k]]) {
      for (let i = ranks[neighbour]; i < k && visited[i] !== k; i = parents[i]) {
        if (parents[i] < 0) parents[i] = k;
        counts[i]++;
        visited[i] = k;
      }
    }
  }
  return { parents, counts };
}

/** An equivalent order in which each subtree is contiguous, so that chains of columns lie side by side. */
function postorder(parents: Int32Array): number[] {
  const children = Array.from(parents, (): number[] => []);
  const stack: number[] = [];
  parents.forEach((parent, node) => (parent < 0 ? stack : children[parent]).push(node));
  const reversed: number[] = [];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    reversed.push(node);
    for (const child of children[node]) stack.push(child);
  }
  return reversed.reverse();
}

export function factorPattern(graph: Graph): FactorPattern {
  const chosen = minimumDegreeOrder(graph);
  const { parents, counts } = eliminationTree(graph, chosen);
  const columns = postorder(parents);
  const order = columns.map((column) => chosen[column]);
  const ranks = ranksOf(order);
  const supernodes: Supernode[] = [];
  const supernodeOf = new Int32Array(order.length);
  /** The rows that earlier supernodes pass on to each column, their parent. */
  const inherited = order.map((): Int32Array[] => []);
  const marks = new Int32Array(order.length).fill(-1);
  let valueCount = 0;
  for (let first = 0, end = 1; first < order.length; first = end++) {
    for (let entries = counts[columns[first]]; end < order.length && end - first < MOST_COLUMNS; end++) {
      const [width, below] = [end - first + 1, counts[columns[end]]];
      entries += below;
      const stored = width * (below + (width - 1) / 2);
      if (parents[columns[end - 1]] !== columns[end] || entries < (1 - MOST_PADDING) * stored) break;
    }
    const width = end - first;
    const rows = new Int32Array(width + counts[columns[end - 1]]);
    let count = width;
    const include = (row: number): void => {
      if (row < end || marks[row] === first) return;
      marks[row] = first;
      rows[count++] = row;
    };
    for (let column = first; column < end; column++) {
      rows[column - first] = column;
      supernodeOf[column] = supernodes.length;
      for (const neighbour of graph[order[column]]) include(ranks[neighbour]);
      for (const list of inherited[column]) for (let at = 0; at < list.length; at++) include(list[at]);
    }
    rows.sort();
    if (rows.length > width) inherited[rows[width]].push(rows.subarray(width));
    supernodes.push({ first, width, rows, start: valueCount });
    valueCount += width * rows.length;
  }
  return { order, ranks, supernodes, supernodeOf, valueCount };
}
