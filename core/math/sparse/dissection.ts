/** Entry k lists the neighbours of node k. */
export type Graph = readonly (readonly number[])[];

const SMALLEST_PART = 24;

/**
 * An order of elimination that keeps a Cholesky factor sparse: cut the graph along a level of a
 * breadth-first search, order the two parts in the same way, and put the cut last.
 */
export function dissectionOrder(graph: Graph): number[] {
  const order: number[] = [];
  const marks = new Int32Array(graph.length);
  let lastMark = 0;

  /** The levels around `start` among the nodes that bear its mark. They get a new mark. */
  const levelsFrom = (start: number): number[][] => {
    const [inside, seen] = [marks[start], ++lastMark];
    marks[start] = seen;
    const levels = [[start]];
    for (const level of levels) {
      const next: number[] = [];
      for (const node of level) {
        for (const other of graph[node]) {
          if (marks[other] !== inside) continue;
          marks[other] = seen;
          next.push(other);
        }
      }
      if (next.length > 0) levels.push(next);
    }
    return levels;
  };

  const dissect = (nodes: readonly number[]): void => {
    const part = ++lastMark;
    for (const node of nodes) marks[node] = part;
    for (const node of nodes) {
      if (marks[node] !== part) continue;
      const first = levelsFrom(node);
      const levels = levelsFrom(first[first.length - 1][0]);
      const count = levels.reduce((sum, level) => sum + level.length, 0);
      let cut = 0;
      if (count > SMALLEST_PART && levels.length > 2) {
        for (let below = 0; cut < levels.length - 2 && 2 * below + levels[cut].length < count; cut++)
          below += levels[cut].length;
        dissect(levels.slice(0, cut).flat());
        dissect(levels.slice(cut + 1).flat());
      }
      for (const each of cut > 0 ? levels[cut] : levels.flat()) order.push(each);
    }
  };

  dissect(graph.map((_, node) => node));
  return order;
}
