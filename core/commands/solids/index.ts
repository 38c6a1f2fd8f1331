import type { Command } from '../framework/command.ts';
import { booleanCommand } from './boolean.ts';
import { cap, sew } from './close.ts';
import { intersectionCurves, projectCurves } from './meeting-curves.ts';
import { splitSolidCommand } from './split-solid.ts';
import { chamfer, fillet } from './fillet.ts';
import { offset, solidify } from './offset.ts';
import { shell } from './shell.ts';
import { trim } from './trim.ts';

export const SOLID_COMMANDS: readonly Command[] = [
  booleanCommand,
  splitSolidCommand,
  fillet,
  chamfer,
  shell,
  solidify,
  offset,
  trim,
  sew,
  cap,
  intersectionCurves,
  projectCurves,
];
