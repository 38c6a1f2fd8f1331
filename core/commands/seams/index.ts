import type { Command } from '../framework/command.ts';
import { blend } from './blend.ts';
import { fillHole } from './fill-hole.ts';
import { grow } from './grow.ts';
import { joinAll } from './join-all.ts';
import { join } from './join.ts';
import { endSymmetry, mirror } from './mirror.ts';
import { pin, unpin } from './pin.ts';
import { unjoin } from './unjoin.ts';

/** The commands of the Seams menu, in its order. */
export const SEAM_COMMANDS: readonly Command[] = [
  join,
  joinAll,
  unjoin,
  grow,
  blend,
  fillHole,
  mirror,
  endSymmetry,
  pin,
  unpin,
];
