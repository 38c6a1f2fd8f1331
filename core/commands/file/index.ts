import type { Command } from '../framework/command.ts';
import { importModel } from './import.ts';

/** The commands of the File menu. */
export const FILE_COMMANDS: readonly Command[] = [importModel];
