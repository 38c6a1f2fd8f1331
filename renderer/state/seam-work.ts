import { usePointer } from './pointer.ts';
import { useRunning } from './running-command.ts';

/** Whether the user is picking edges or has a command of the Seams menu open, and so needs to see every seam. */
export function isWorkingOnSeams(): boolean {
  return usePointer.getState().filter === 'edges' || useRunning.getState().running?.command.group === 'Seams';
}

/** Calls back when that begins or ends. */
export function onSeamWork(listener: () => void): void {
  let was = isWorkingOnSeams();
  const check = (): void => {
    if (was === isWorkingOnSeams()) return;
    was = !was;
    listener();
  };
  usePointer.subscribe(check);
  useRunning.subscribe(check);
}
