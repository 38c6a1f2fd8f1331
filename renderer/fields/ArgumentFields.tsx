import type { ReactElement } from 'react';
import { findKind } from '../../core/commands/objects/kind.ts';
import { inputArgument } from '../../core/commands/objects/recipe.ts';
import { findObject, type LiveObject } from '../../core/model/objects.ts';
import { changeObject, editStep } from '../state/editing-objects.ts';
import { shownDocument, useEditor } from '../state/editor.ts';
import { ParameterField } from './ParameterField.tsx';

/** The fields that a live object's declaration asks for, but for those named in `except`. */
export function ArgumentFields({
  object,
  except = [],
}: {
  readonly object: LiveObject;
  readonly except?: readonly string[];
}): ReactElement | null {
  const document = useEditor((state) => state.document);
  // While a handle is dragged, the fields follow it.
  const { arguments: given } = useEditor((state) => findObject(shownDocument(state), object.id)) ?? object;
  const kind = findKind(object.command);
  if (!kind) return null;
  // Which fields matter can depend on whether there is a solid, a cutter or a second rail.
  const inputs = Object.entries(kind.irrelevant ? object.inputs : {}).flatMap(([key, list]) =>
    key in kind.parameters ? [[key, inputArgument(kind.parameters[key], list, document)]] : [],
  );
  const hidden = [
    ...except,
    ...(kind.irrelevant?.({ ...given, ...Object.fromEntries(inputs) }, document) ?? []),
  ];
  return (
    <>
      {Object.entries(kind.parameters).map(
        ([key, parameter]) =>
          !hidden.includes(key) && (
            <ParameterField
              key={key}
              parameter={parameter}
              isPlaced={object.placement !== undefined}
              value={given[key] ?? parameter.default}
              onChange={(value) => changeObject(object, { [key]: value })}
              stepFor={(value) => editStep(object, { [key]: value })}
            />
          ),
      )}
    </>
  );
}
