import type { Bounds } from '../../math/bounds.ts';
import type { Vec3 } from '../../math/vec3.ts';

const LEAF_SIZE = 4;

/** Six numbers a box: its lowest corner and its highest. */
export function packedBoxes(boxes: readonly Bounds[], margin: number = 0): Float64Array {
  const packed = new Float64Array(6 * boxes.length);
  boxes.forEach(({ min, max }, at) => {
    for (let axis = 0; axis < 3; axis++) {
      packed[6 * at + axis] = min[axis] - margin;
      packed[6 * at + 3 + axis] = max[axis] + margin;
    }
  });
  return packed;
}

// prettier-ignore
function overlap(these: Float64Array, a: number, those: Float64Array, b: number): boolean {
  a *= 6; b *= 6;
  return these[a] <= those[b + 3] && those[b] <= these[a + 3]
    && these[a + 1] <= those[b + 4] && those[b + 1] <= these[a + 4]
    && these[a + 2] <= those[b + 5] && those[b + 2] <= these[a + 5];
}

function squaredGap(boxes: Float64Array, box: number, point: Vec3): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const gap = Math.max(0, boxes[6 * box + axis] - point[axis], point[axis] - boxes[6 * box + 3 + axis]);
    sum += gap * gap;
  }
  return sum;
}

/** A hierarchy of bounding boxes, halved along the widest spread of their centres. */
export class BoxTree {
  private readonly boxes: Float64Array;
  private readonly order: Uint32Array;
  private readonly bounds: Float64Array;
  /** Each node's range of `order`. */
  private readonly from: Uint32Array;
  private readonly to: Uint32Array;
  /** Each node's second child, or 0 for a leaf. Its first child is the next node. */
  private readonly second: Uint32Array;
  private count = 0;

  constructor(boxes: Float64Array) {
    const size = boxes.length / 6;
    this.boxes = boxes;
    this.order = new Uint32Array(size).map((_, at) => at);
    this.bounds = new Float64Array(12 * size);
    this.from = new Uint32Array(2 * size);
    this.to = new Uint32Array(2 * size);
    this.second = new Uint32Array(2 * size);
    if (size > 0) this.build(0, size);
  }

  /** Visits each pair of boxes that overlap or touch, once. */
  pairs(visit: (a: number, b: number) => void): void {
    for (let node = 0; node < this.count; node++) {
      if (this.second[node] > 0) this.between(node + 1, this.second[node], visit);
      else this.inLeaves(node, node, visit);
    }
  }

  /** Visits each box that meets box `at` of `others`. */
  meeting(others: Float64Array, at: number, visit: (box: number) => void, node: number = 0): void {
    if (this.count === 0 || !overlap(this.bounds, node, others, at)) return;
    if (this.second[node] > 0) {
      this.meeting(others, at, visit, node + 1);
      this.meeting(others, at, visit, this.second[node]);
      return;
    }
    for (let place = this.from[node]; place < this.to[node]; place++)
      if (overlap(this.boxes, this.order[place], others, at)) visit(this.order[place]);
  }

  /** Visits the boxes round a point, the nearer first. `visit` gives the distance beyond which no more are wanted. */
  around(point: Vec3, visit: (box: number) => number): void {
    const { boxes, bounds, order, second } = this;
    let reach = Infinity;
    const descend = (node: number, gap: number): void => {
      if (gap > reach * reach) return;
      if (second[node] === 0) {
        for (let at = this.from[node]; at < this.to[node]; at++)
          if (squaredGap(boxes, order[at], point) <= reach * reach) reach = visit(order[at]);
        return;
      }
      const toFirst = squaredGap(bounds, node + 1, point);
      const toSecond = squaredGap(bounds, second[node], point);
      if (toFirst <= toSecond) descend(node + 1, toFirst);
      descend(second[node], toSecond);
      if (toFirst > toSecond) descend(node + 1, toFirst);
    };
    if (this.count > 0) descend(0, 0);
  }

  private between(a: number, b: number, visit: (a: number, b: number) => void): void {
    const { bounds, second, from, to } = this;
    if (!overlap(bounds, a, bounds, b)) return;
    if (second[a] > 0 && (second[b] === 0 || to[a] - from[a] >= to[b] - from[b])) {
      this.between(a + 1, b, visit);
      this.between(second[a], b, visit);
    } else if (second[b] > 0) {
      this.between(a, b + 1, visit);
      this.between(a, second[b], visit);
    } else this.inLeaves(a, b, visit);
  }

  private inLeaves(a: number, b: number, visit: (a: number, b: number) => void): void {
    const { boxes, order, from, to } = this;
    for (let i = from[a]; i < to[a]; i++) {
      for (let j = a === b ? i + 1 : from[b]; j < to[b]; j++)
        if (overlap(boxes, order[i], boxes, order[j])) visit(order[i], order[j]);
    }
  }

  private build(from: number, to: number): number {
    const { boxes, order, bounds } = this;
    const node = this.count++;
    this.from[node] = from;
    this.to[node] = to;
    const isLeaf = to - from <= LEAF_SIZE;
    if (!isLeaf) {
      const middle = this.partition(from, to);
      this.build(from, middle);
      this.second[node] = this.build(middle, to);
    }
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = 0; at < (isLeaf ? to - from : 2); at++) {
        const list = isLeaf ? boxes : bounds;
        const first = 6 * (isLeaf ? order[from + at] : at === 0 ? node + 1 : this.second[node]) + axis;
        if (list[first] < low) low = list[first];
        if (list[first + 3] > high) high = list[first + 3];
      }
      bounds[6 * node + axis] = low;
      bounds[6 * node + 3 + axis] = high;
    }
    return node;
  }

  /** Parts the boxes at the mean of their centres, and gives where the second part starts. */
  // prettier-ignore
  private partition(from: number, to: number): number {
    const { boxes, order } = this;
    const stride = 1 + ((to - from) >> 5);
    let axis = 0, widest = -1, mean = 0;
    for (let k = 0; k < 3; k++) {
      let low = Infinity, high = -Infinity, sum = 0, count = 0;
      for (let at = from; at < to; at += stride, count++) {
        const centre = boxes[6 * order[at] + k] + boxes[6 * order[at] + 3 + k];
        if (centre < low) low = centre;
        if (centre > high) high = centre;
        sum += centre;
      }
      if (high - low > widest) { widest = high - low; axis = k; mean = sum / count; }
    }
    let middle = from;
    for (let at = from; at < to; at++) {
      const box = order[at];
      if (boxes[6 * box + axis] + boxes[6 * box + 3 + axis] >= mean) continue;
      order[at] = order[middle];
      order[middle++] = box;
    }
    return middle === from || middle === to ? (from + to) >> 1 : middle;
  }
}
