/** Union–find over 0 … count − 1. Each set is named by its lowest member. */
export class DisjointSets {
  private readonly parents: Uint32Array;

  constructor(count: number) {
    this.parents = new Uint32Array(count).map((_, member) => member);
  }

  find(member: number): number {
    const { parents } = this;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]];
    return member;
  }

  join(a: number, b: number): void {
    const [first, second] = [this.find(a), this.find(b)];
    this.parents[Math.max(first, second)] = Math.min(first, second);
  }

  /** Each set in rising order, and the sets in the order of their lowest members. */
  members(): number[][] {
    const sets = new Map<number, number[]>();
    this.parents.forEach(
      (_, member) => sets.get(this.find(member))?.push(member) ?? sets.set(member, [member]),
    );
    return [...sets.values()];
  }
}
