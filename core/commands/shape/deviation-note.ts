import type { ModelDocument } from '../../model/document.ts';
import { roundedNumber } from '../../support/text.ts';
import type { Note } from '../framework/command.ts';

/** Says how far a shape has moved. Rounding must be given as 0. */
export function noteOfDeviation(deviation: number, { unit }: ModelDocument): Note {
  return {
    level: 'info',
    text:
      deviation === 0
        ? 'Deviation: none. The shape stays the same.'
        : `Deviation: up to ${roundedNumber(deviation)} ${unit}.`,
  };
}
