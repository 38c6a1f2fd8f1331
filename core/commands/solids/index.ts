import type { Command } from '../framework/command.ts';

export const SOLID_COMMANDS: readonly Command[] = [];
