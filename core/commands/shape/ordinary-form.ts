import type { Shape } from '../../model/shapes.ts';
import { counted, quoted } from '../../support/text.ts';
import type { Note } from '../framework/command.ts';

/** Whether the shape's points differ from those of its ordinary form. */
export function isQShape({ q }: Shape): boolean {
  return q !== undefined && [q].flat().some((each) => each !== 1);
}

/** For a command that works on the ordinary form of these shapes, and so drops their q. */
export function ordinaryFormNotes(shapes: readonly Shape[]): Note[] {
  const converted = shapes.filter(isQShape);
  if (converted.length === 0) return [];
  const subject =
    converted.length === 1
      ? `${quoted(converted[0].name)} is`
      : `${counted(converted.length, 'q-shape')} are`;
  return [
    { level: 'info', text: `${subject} converted to ordinary form first. That is exact, but q becomes 1.` },
  ];
}
