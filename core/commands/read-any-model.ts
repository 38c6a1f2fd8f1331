import { kindOfFile, readModel, sourceFileOf } from '../formats/exact-formats.ts';
import type { Reading } from '../formats/format.ts';
import { flagName, readPoints } from '../formats/points/read.ts';
import { EMPTY_DOCUMENT } from '../model/document.ts';
import { FileError } from '../support/user-error.ts';
import { CommandError } from './framework/command.ts';
import { runStep } from './run-step.ts';

/** Reads exact geometry; or passes a surface or curve through a file of points, and says how it understood them. */
export function readAnyModel(fileName: string, bytes: Uint8Array): Reading {
  if (kindOfFile(fileName, bytes) !== 'points') return readModel(fileName, bytes);
  const file = sourceFileOf(fileName, bytes);
  const { rows, layout, summary, warnings, unit } = readPoints(
    file,
    {},
    (option, value) => `"patchwright interpolate ${flagName(option, value)}"`,
  );
  try {
    const { document, notes = [] } = runStep(
      { ...EMPTY_DOCUMENT, unit: unit ?? EMPTY_DOCUMENT.unit },
      { command: 'interpolate', points: rows, live: false, halfHull: layout === 'offsets' },
    );
    const understood = `Interpolated as points. ${summary.join(' ')} "patchwright interpolate" has the options to read them otherwise.`;
    const doubts = notes.flatMap(({ level, text }) => (level === 'warning' ? text : []));
    return { document, warnings: [understood, ...warnings, ...doubts], statesUnit: unit !== undefined };
  } catch (error) {
    throw error instanceof CommandError ? new FileError(fileName, undefined, error.message) : error;
  }
}
