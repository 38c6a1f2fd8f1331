import { closePanel, openPanel, useInterface } from '../state/interface.ts';
import type { Action } from './action.ts';

/** Opens a feature's panel, or closes it if it is open. */
export function panelAction(panel: string, details: Omit<Action, 'id' | 'run'>): Action {
  const isChecked = (): boolean => useInterface.getState().panel === panel;
  return {
    ...details,
    id: `panel.${panel}`,
    isChecked,
    run: () => (isChecked() ? closePanel() : openPanel(panel)),
  };
}
