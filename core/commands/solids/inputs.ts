// How the selection becomes the inputs of a command on solids: a click on any face stands for its whole object.
import type { ModelDocument } from '../../model/document.ts';
import { touchedShapes, type Selection } from '../../model/selection.ts';
import type { Patch, Shape } from '../../model/shapes.ts';
import { wholesOf } from '../../solids/operands.ts';
import type { Need } from '../framework/command.ts';
import { shapeArguments } from '../framework/needs.ts';

export function selectedWholes(selection: Selection, document: ModelDocument): Patch[][] {
  return wholesOf(
    document,
    touchedShapes(selection, document).filter((shape) => shape.kind !== 'curve'),
  );
}

export function selectedCurves(selection: Selection, document: ModelDocument): Shape[] {
  return touchedShapes(selection, document).filter(({ kind }) => kind === 'curve');
}

/** The object that was selected first goes to the parameter `first`, and the rest to `others`. */
export function needsWholes(prompt: string, least: number, first: string, others?: string): Need {
  return {
    prompt,
    isMet: (selection, document) => selectedWholes(selection, document).length >= least,
    argumentsFor(selection, document) {
      const wholes = selectedWholes(selection, document);
      const named = (some: readonly Patch[][]): unknown => shapeArguments(some.flat(), document).patch;
      if (others === undefined) return { [first]: named(wholes) };
      return {
        [first]: named(wholes.slice(0, 1)),
        ...(wholes.length > 1 && { [others]: named(wholes.slice(1)) }),
      };
    },
  };
}
