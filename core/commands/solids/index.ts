import type { Command } from '../framework/command.ts';
import { booleanCommand } from './boolean.ts';
import { cap, sew } from './close.ts';
import { intersectionCurves, projectCurves } from './meeting-curves.ts';
import { splitSolidCommand } from './split-solid.ts';
import { trim } from './trim.ts';

export const SOLID_COMMANDS: readonly Command[] = [
  booleanCommand,
  splitSolidCommand,
  trim,
  sew,
  cap,
  intersectionCurves,
  projectCurves,
];
