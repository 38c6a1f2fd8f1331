import { moveDataPoint } from '../create/through-points/live.ts';
import type { Command } from '../framework/command.ts';
import { linearArray, polarArray } from './copies.ts';
import { move } from './move.ts';
import { alignPoints } from './points/align-points.ts';
import { moveHandle, setHandles } from './points/move-handle.ts';
import { movePoint } from './points/move-point.ts';
import { pull } from './points/pull/pull.ts';
import { setNet } from './points/set-net.ts';
import { setPoints } from './points/set-points.ts';
import { setWeight } from './points/set-weight.ts';
import { smooth } from './points/smooth.ts';
import { rotate } from './rotate.ts';
import { scale } from './scale.ts';
import { transform } from './transform.ts';

/** The commands of the Transform menu, in its order. */
export const TRANSFORM_COMMANDS: readonly Command[] = [
  movePoint,
  setPoints,
  setWeight,
  move,
  rotate,
  scale,
  linearArray,
  polarArray,
  alignPoints,
  smooth,
  pull,
  setNet,
  transform,
  moveDataPoint,
  moveHandle,
  setHandles,
];
