import { joinedChains, selectedCurves } from '../../../core/commands/create/surfaces/curve-inputs.ts';
import type { Arguments, Parameter } from '../../../core/commands/framework/command.ts';
import { kindOf } from '../../../core/commands/objects/kind.ts';
import { inputArgument, inputsFor } from '../../../core/commands/objects/recipe.ts';
import { shapeOf, type Group, type ModelDocument } from '../../../core/model/document.ts';
import { findObject, isEdgeInput, type Input, type LiveObject } from '../../../core/model/objects.ts';
import { touchedShapes, type Selection } from '../../../core/model/selection.ts';
import type { Curve } from '../../../core/model/shapes.ts';

/** Inputs that the user knows as one thing: an object, a chain of curves, a group, or a run of edges. */
export interface InputRow {
  readonly name: string;
  readonly inputs: readonly Input[];
}

export function inputRows(
  parameter: Parameter,
  inputs: readonly Input[],
  document: ModelDocument,
): InputRow[] {
  const freeCurves =
    parameter.refersTo === 'curves'
      ? inputs.flatMap((input) => ('shape' in input ? (shapeOf(document, input.shape) as Curve) : []))
      : [];
  const chains = new Map(
    freeCurves.length > 0
      ? joinedChains(freeCurves, document).flatMap(({ curves }) => curves.map(({ id }) => [id, curves[0]]))
      : [],
  );
  const sourceOf = (input: Input): Group => {
    if ('object' in input) return findObject(document, input.object) as LiveObject;
    const shape = chains.get(input.shape) ?? shapeOf(document, input.shape);
    return {
      id: chains.has(shape.id) ? shape.id : (shape.group ?? shape.id),
      name: (document.groups.find(({ id }) => id === shape.group) ?? shape).name,
    };
  };
  const rows = new Map<string, InputRow>();
  for (const input of inputs) {
    const { id, name } = sourceOf(input);
    const key = `${id} ${input.edge} ${input.trim}`;
    rows.set(key, {
      name: isEdgeInput(input) ? `Edge of ${name}` : name,
      inputs: [...(rows.get(key)?.inputs ?? []), input],
    });
  }
  return [...rows.values()];
}

/** The changes to a recipe that give these parameters these rows. */
export function inputChanges(
  object: LiveObject,
  rows: Readonly<Record<string, readonly InputRow[]>>,
  document: ModelDocument,
): Arguments {
  const { parameters } = kindOf(object);
  return Object.fromEntries(
    Object.entries(rows).map(([key, list]) => [
      key,
      inputArgument(
        parameters[key],
        list.flatMap(({ inputs }) => inputs),
        document,
      ),
    ]),
  );
}

/** What is selected, as a row for a parameter. Undefined where it is not what the parameter takes. */
export function selectedRow(
  parameter: Parameter,
  selection: Selection,
  document: ModelDocument,
): InputRow | undefined {
  const picked =
    parameter.refersTo === 'trims'
      ? selection.trims
      : parameter.refersTo === 'curves'
        ? selectedCurves(selection, document)
        : parameter.refersTo === 'patches'
          ? selection.edges.length + selection.trims.length > 0
            ? []
            : touchedShapes(selection, document).filter(({ kind }) => kind !== 'curve')
          : selection.edges.slice(0, parameter.refersTo === 'edge' ? 1 : undefined);
  return picked.length > 0 ? { name: '', inputs: inputsFor(parameter, picked, document) } : undefined;
}
