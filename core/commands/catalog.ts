import { CAGE_COMMANDS } from './cage/index.ts';
import { CREATE_COMMANDS } from './create/index.ts';
import { EDIT_COMMANDS } from './edit/index.ts';
import { FILE_COMMANDS } from './file/index.ts';
import type { Command } from './framework/command.ts';
import { SEAM_COMMANDS } from './seams/index.ts';
import { SHAPE_COMMANDS } from './shape/index.ts';
import { SOLID_COMMANDS } from './solids/index.ts';
import { TRANSFORM_COMMANDS } from './transform/index.ts';

export const COMMANDS: readonly Command[] = [
  ...CREATE_COMMANDS,
  ...CAGE_COMMANDS,
  ...TRANSFORM_COMMANDS,
  ...SHAPE_COMMANDS,
  ...SOLID_COMMANDS,
  ...SEAM_COMMANDS,
  ...EDIT_COMMANDS,
  ...FILE_COMMANDS,
];

const byName = new Map(COMMANDS.map((command) => [command.name, command]));

export function findCommand(name: string): Command | undefined {
  return byName.get(name);
}
