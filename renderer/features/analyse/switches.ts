import { create } from 'zustand';
import type { Arguments } from '../../../core/commands/framework/command.ts';
import { useEditor } from '../../state/editor.ts';
import { closePanel, openPanel, useInterface } from '../../state/interface.ts';
import { startCommand, useRunning } from '../../state/running-command.ts';
import { inTurn } from '../../state/turns.ts';

/** Each is also the id of its panel. */
export const ANALYSES = ['shading', 'combs', 'sections', 'measure', 'seamReport', 'construction'] as const;
export type Analysis = (typeof ANALYSES)[number];

/** Which analyses are on. One stays on when its panel closes, until it is turned off. */
export const useSwitches = create<Readonly<Partial<Record<Analysis, boolean>>>>(() => ({}));

export function isOn(analysis: Analysis): boolean {
  return useSwitches.getState()[analysis] ?? false;
}

export function turnOff(analysis: Analysis): void {
  useSwitches.setState({ [analysis]: false });
  if (useInterface.getState().panel === analysis) closePanel();
}

export function toggle(analysis: Analysis): void {
  if (isOn(analysis)) return turnOff(analysis);
  useSwitches.setState({ [analysis]: true });
  openPanel(analysis);
}

/** Starts a command from an analysis's panel, which comes back when the command ends. */
export function startFrom(analysis: Analysis, command: string, preset: Arguments = {}): void {
  startCommand(command, preset);
  inTurn(() => {
    if (!useRunning.getState().running) return;
    const stop = useRunning.subscribe(({ running }) => {
      if (running) return;
      stop();
      if (isOn(analysis)) openPanel(analysis);
    });
  });
}

/** Calls back when an analysis is turned on or off. */
export function onSwitch(analysis: Analysis, listener: (on: boolean) => void): void {
  useSwitches.subscribe((now, before) => !now[analysis] !== !before[analysis] && listener(isOn(analysis)));
}

/** Calls back when another model has been opened, whose ids and size have nothing to do with the last. */
export function onNewModel(listener: () => void): void {
  useEditor.subscribe(
    ({ history }, before) => history !== before.history && history.states.length === 1 && listener(),
  );
}
