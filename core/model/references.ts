import type { EdgeName } from '../bezier/edges.ts';
import type { Id } from './shapes.ts';

/** A control point, by its place in the shape's list of points. */
export interface PointRef {
  readonly shape: Id;
  readonly index: number;
}

/** An edge of a patch, or an end of a curve. */
export interface EdgeRef {
  readonly shape: Id;
  readonly edge: EdgeName;
}

/** An edge of a trimmed face: a patch of that face, and the position among the trims of all its loops. */
export interface TrimRef {
  readonly shape: Id;
  readonly trim: number;
}

/** A handle of a live object, by its place among that object's handles. */
export interface HandleRef {
  readonly object: Id;
  readonly index: number;
}

export function samePoint(a: PointRef, b: PointRef): boolean {
  return a.shape === b.shape && a.index === b.index;
}

export function sameEdge(a: EdgeRef, b: EdgeRef): boolean {
  return a.shape === b.shape && a.edge === b.edge;
}
