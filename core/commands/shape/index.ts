import { editInterpolation, freeInterpolation } from '../create/through-points/live.ts';
import { creaseRow, insertRow, removeRow } from '../splines/edit-rows.ts';
import { editAsSpline, rebuildSpline } from '../splines/to-spline.ts';
import type { Command } from '../framework/command.ts';
import { elevate } from './elevate.ts';
import { extend } from './extend.ts';
import { extractEdges, extractIsocurve } from './extract-curves.ts';
import { reduce } from './reduce.ts';
import { flip, reverse, swap } from './reorient.ts';
import { setQ } from './set-q.ts';
import { split } from './split.ts';
import { thicken } from './thicken.ts';
import { toOrdinary } from './to-ordinary.ts';
import { untrim } from './untrim.ts';

/** The commands of the Shape menu, in its order. */
export const SHAPE_COMMANDS: readonly Command[] = [
  elevate,
  reduce,
  split,
  extend,
  untrim,
  reverse,
  swap,
  flip,
  setQ,
  toOrdinary,
  editAsSpline,
  rebuildSpline,
  insertRow,
  removeRow,
  creaseRow,
  extractIsocurve,
  extractEdges,
  editInterpolation,
  freeInterpolation,
  thicken,
];
