// An order of elimination that keeps a Cholesky factor sparse, by the approximate minimum degree method of
// Amestoy, Davis and Duff. Eliminating a node makes its neighbours a clique. The clique is stored as a list,
// an element, instead of as edges, so the graph never grows. Nodes that come to have the same neighbours are
// merged, and eliminated together.

/** Entry k lists the neighbours of node k, and may list k itself. */
export type Graph = readonly (readonly number[])[];

const NONE: number[] = [];

/** Keeps the entries that pass, in place. */
function retain(list: number[], passes: (entry: number) => boolean): void {
  let count = 0;
  for (let at = 0; at < list.length; at++) if (passes(list[at])) list[count++] = list[at];
  list.length = count;
}

class QuotientGraph {
  readonly order: number[] = [];
  /** How many nodes each one stands for; 0 once it is merged or eliminated. */
  private readonly weights: Int32Array;
  private readonly merged: number[][];
  private readonly neighbours: number[][];
  private readonly elements: number[][];
  /** The nodes of the element that eliminating each node left, and their total weight. 0 once it is absorbed. */
  private readonly cliques: number[][];
  private readonly cliqueWeights: Int32Array;
  /** An element's weight outside the newest clique. */
  private readonly outside: Int32Array;
  /** The weight of a node's neighbours outside the newest clique that it was in, at the most. */
  private readonly degrees: Int32Array;
  private readonly marks: Int32Array;
  private lastMark = 0;
  /** Nodes by their score. An entry is stale if the node's score has changed since. */
  private readonly buckets: (number[] | undefined)[];
  private readonly scores: Int32Array;
  private lowest = 0;

  constructor(graph: Graph) {
    const size = graph.length;
    this.weights = new Int32Array(size).fill(1);
    this.merged = graph.map((_, node) => [node]);
    this.neighbours = graph.map((list, node) => list.filter((other) => other !== node));
    this.elements = graph.map(() => []);
    this.cliques = graph.map(() => NONE);
    this.cliqueWeights = new Int32Array(size);
    this.outside = new Int32Array(size);
    this.degrees = new Int32Array(size);
    this.marks = new Int32Array(size);
    this.buckets = Array.from({ length: size + 1 });
    this.scores = new Int32Array(size);
    for (let node = size - 1; node >= 0; node--) this.enqueue(node, this.neighbours[node].length);
    while (this.order.length < size) this.eliminate(this.dequeue());
  }

  private enqueue(node: number, score: number): void {
    this.scores[node] = score;
    (this.buckets[score] ??= []).push(node);
    this.lowest = Math.min(this.lowest, score);
  }

  private dequeue(): number {
    for (;;) {
      const node = this.buckets[this.lowest]?.pop();
      if (node === undefined) this.lowest++;
      else if (this.weights[node] > 0 && this.scores[node] === this.lowest) return node;
    }
  }

  private emit(node: number): void {
    for (const each of this.merged[node]) this.order.push(each);
    this.weights[node] = 0;
  }

  private eliminate(pivot: number): void {
    const { weights, degrees } = this;
    this.emit(pivot);
    const clique = this.cliqueAround(pivot);
    this.updateDegrees(clique);
    // A node with no neighbour outside the clique causes no fill, so it goes at once.
    for (const node of clique) {
      if (degrees[node] === 0) this.emit(node);
      else this.elements[node].push(pivot);
    }
    this.mergeAlike(clique);
    retain(clique, (node) => weights[node] > 0);
    const total = clique.reduce((sum, node) => sum + weights[node], 0);
    this.cliques[pivot] = clique;
    this.cliqueWeights[pivot] = total;
    const remaining = weights.length - this.order.length;
    for (const node of clique) {
      // Edges within the clique are there already, so the score counts only the fill that would be new.
      const inside = total - weights[node];
      const degree = Math.min(remaining, degrees[node] + inside);
      this.enqueue(node, Math.floor(Math.sqrt(degree * degree - inside * inside)));
    }
  }

  /** The pivot's neighbours, which get the newest mark. Its elements are absorbed. */
  private cliqueAround(pivot: number): number[] {
    const { weights, marks, cliques, cliqueWeights } = this;
    const mark = ++this.lastMark;
    const clique: number[] = [];
    const gather = (nodes: readonly number[]): void => {
      for (const node of nodes) {
        if (weights[node] === 0 || marks[node] === mark) continue;
        marks[node] = mark;
        clique.push(node);
      }
    };
    gather(this.neighbours[pivot]);
    for (const element of this.elements[pivot]) {
      gather(cliques[element]);
      cliques[element] = NONE;
      cliqueWeights[element] = 0;
    }
    return clique;
  }

  /** Drops the edges and elements that the clique now covers, and adds up what is left. */
  private updateDegrees(clique: readonly number[]): void {
    const { weights, marks, outside, cliqueWeights, lastMark: mark } = this;
    for (const node of clique) {
      for (const element of this.elements[node]) {
        if (marks[element] !== mark) outside[element] = cliqueWeights[element];
        marks[element] = mark;
        outside[element] -= weights[node];
      }
    }
    const isLeft = (element: number): boolean => outside[element] > 0;
    const isOutside = (node: number): boolean => weights[node] > 0 && marks[node] !== mark;
    for (const node of clique) {
      const [elements, neighbours] = [this.elements[node], this.neighbours[node]];
      retain(elements, isLeft);
      retain(neighbours, isOutside);
      let degree = 0;
      for (const element of elements) degree += outside[element];
      for (const other of neighbours) degree += weights[other];
      this.degrees[node] = degree;
    }
  }

  private mergeAlike(clique: readonly number[]): void {
    const { weights, marks, elements, neighbours } = this;
    const byHash = new Map<number, number>();
    for (const node of clique) {
      if (weights[node] === 0) continue;
      let hash = this.degrees[node];
      for (const element of elements[node]) hash = (hash + Math.imul(element, element + 7)) & 0x3fffffff;
      for (const other of neighbours[node]) hash = (hash + Math.imul(other, other + 7)) & 0x3fffffff;
      const first = byHash.get(hash);
      if (first === undefined) {
        byHash.set(hash, node);
        continue;
      }
      const mark = ++this.lastMark;
      const [known, own] = [first, node].map((each) => elements[each].concat(neighbours[each]));
      for (const each of known) marks[each] = mark;
      if (own.length !== known.length || own.some((each) => marks[each] !== mark)) continue;
      weights[first] += weights[node];
      weights[node] = 0;
      for (const each of this.merged[node]) this.merged[first].push(each);
    }
  }
}

export function minimumDegreeOrder(graph: Graph): number[] {
  return new QuotientGraph(graph).order;
}
