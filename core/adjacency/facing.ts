import type { EdgeName } from '../bezier/edges.ts';

/** Whether an edge runs counter-clockwise around its patch's normal. */
export function runsCounterClockwise(edge: EdgeName): boolean {
  return edge === 'v0' || edge === 'u1';
}

/** Patches that face the same way go round their common edge in opposite directions. */
export function areOpposed(a: EdgeName, b: EdgeName, reversed: boolean): boolean {
  return (runsCounterClockwise(a) === runsCounterClockwise(b)) !== reversed;
}
