import type { LucideIcon } from 'lucide-react';
import { reportError } from '../state/notices.ts';
import { afterSteps, inTurn } from '../state/turns.ts';

export const MENUS = [
  'File',
  'Edit',
  'Select',
  'View',
  'Create',
  'Transform',
  'Shape',
  'Cage',
  'Solid',
  'Seams',
  'Analyse',
  'Help',
] as const;
export type MenuName = (typeof MENUS)[number];

/** The groups of the tool column, in order. */
export const TOOL_GROUPS = [
  'Draw',
  'Create',
  'Surface',
  'Solid',
  'Transform',
  'Cage',
  'Points',
  'Shape',
  'Seams',
  'Analyse',
] as const;

/** Something that the user can do. The menus, the palette, the tool column and the keys all come from these. */
export interface Action {
  readonly id: string;
  readonly title: string;
  readonly description?: string;
  readonly menu?: MenuName;
  /** Actions of one section stand together in their menu, between separators. */
  readonly section?: string;
  /** In Electron's accelerator syntax, such as `CmdOrCtrl+Shift+S`. The first is the one that is shown. */
  readonly shortcuts?: readonly string[];
  readonly icon?: LucideIcon;
  readonly tool?: (typeof TOOL_GROUPS)[number];
  /**
   * An action waits for the steps before it, and is dropped if the user cancels one. `always` is never dropped.
   * `now` does not wait, since it has nothing to do with the model.
   */
  readonly runs?: 'always' | 'now';
  isEnabled?(): boolean;
  isChecked?(): boolean;
  /** Whether it leads the context menu just now. */
  isOffered?(): boolean;
  /** Its button shows as pressed, but its menu item has no tick. */
  isRunning?(): boolean;
  run(): unknown;
}

/** Runs an action in its turn. Whatever goes wrong becomes a message, and the document stays as it was. */
export function runAction(action: Pick<Action, 'run' | 'isEnabled' | 'runs'>): void {
  const run = async (): Promise<void> => {
    try {
      if (action.isEnabled?.() ?? true) await action.run();
    } catch (error) {
      reportError(error);
    }
  };
  if (action.runs === 'now') void run();
  else if (action.runs === 'always') void afterSteps(run);
  else inTurn(() => void run());
}
