import { boundsOfPoints, type Bounds } from '../math/bounds.ts';

const LEAF_SIZE = 8;

/** A balanced k-d tree over a flat list x, y, z, …. The node of a range of `order` is its middle entry. */
export class PointTree {
  private readonly points: Float64Array;
  private readonly order: Uint32Array;
  private readonly axes: Uint8Array;

  constructor(points: Float64Array) {
    this.points = points;
    this.order = new Uint32Array(points.length / 3).map((_, index) => index);
    this.axes = new Uint8Array(this.order.length);
    const { min, max } = boundsOfPoints(points);
    this.build(0, this.order.length, [...min], [...max]);
  }

  /** The points in the box, once it has been grown by `margin` on every side. */
  within(box: Bounds, margin: number): number[] {
    const found: number[] = [];
    this.search(0, this.order.length, box, margin, found);
    return found;
  }

  private search(first: number, end: number, box: Bounds, margin: number, found: number[]): void {
    if (end - first <= LEAF_SIZE) {
      for (let at = first; at < end; at++) if (this.holds(box, margin, at)) found.push(this.order[at]);
      return;
    }
    const middle = (first + end) >> 1;
    const axis = this.axes[middle];
    const cut = this.points[3 * this.order[middle] + axis];
    if (box.min[axis] - margin <= cut) this.search(first, middle, box, margin, found);
    if (this.holds(box, margin, middle)) found.push(this.order[middle]);
    if (box.max[axis] + margin >= cut) this.search(middle + 1, end, box, margin, found);
  }

  private holds({ min, max }: Bounds, margin: number, at: number): boolean {
    for (let axis = 0; axis < 3; axis++) {
      const value = this.points[3 * this.order[at] + axis];
      if (value < min[axis] - margin || value > max[axis] + margin) return false;
    }
    return true;
  }

  private build(first: number, end: number, min: number[], max: number[]): void {
    if (end - first <= LEAF_SIZE) return;
    let axis = max[1] - min[1] > max[0] - min[0] ? 1 : 0;
    if (max[2] - min[2] > max[axis] - min[axis]) axis = 2;
    const middle = (first + end) >> 1;
    this.select(first, end - 1, middle, axis);
    this.axes[middle] = axis;
    const [low, cut, high] = [min[axis], this.points[3 * this.order[middle] + axis], max[axis]];
    max[axis] = cut;
    this.build(first, middle, min, max);
    max[axis] = high;
    min[axis] = cut;
    this.build(middle + 1, end, min, max);
    min[axis] = low;
  }

  /** Hoare's selection: nothing before `rank` is larger than the entry there, and nothing after it smaller. */
  private select(left: number, right: number, rank: number, axis: number): void {
    const { order, points } = this;
    while (left < right) {
      const pivot = points[3 * order[rank] + axis];
      let i = left;
      let j = right;
      while (i <= j) {
        while (points[3 * order[i] + axis] < pivot) i++;
        while (points[3 * order[j] + axis] > pivot) j--;
        if (i > j) break;
        const kept = order[i];
        order[i++] = order[j];
        order[j--] = kept;
      }
      if (j < rank) left = i;
      if (rank < i) right = j;
    }
  }
}
