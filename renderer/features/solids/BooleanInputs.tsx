import type { ReactElement } from 'react';
import { shapeArguments } from '../../../core/commands/framework/needs.ts';
import { shapeOf } from '../../../core/model/document.ts';
import { partsOf } from '../../../core/model/object-inputs.ts';
import type { LiveObject } from '../../../core/model/objects.ts';
import type { Patch } from '../../../core/model/shapes.ts';
import { wholesOf } from '../../../core/solids/operands.ts';
import { ArgumentFields } from '../../fields/ArgumentFields.tsx';
import { Row } from '../../fields/controls.tsx';
import { changeObject } from '../../state/editing-objects.ts';
import { useEditor } from '../../state/editor.ts';

/** A live Boolean's operation, and the means to make the next of its solids the first. */
export function BooleanInputs({ object }: { readonly object: LiveObject }): ReactElement {
  const document = useEditor((state) => state.document);
  const patchesOf = (key: string): Patch[] =>
    (object.inputs[key] ?? [])
      .flatMap((input) => partsOf(document, input))
      .map(({ shape }) => shapeOf(document, shape))
      .filter((shape) => shape.kind !== 'curve');
  const [first, others] = [patchesOf('a'), wholesOf(document, patchesOf('b'))];
  const named = (wholes: readonly Patch[][]): unknown => shapeArguments(wholes.flat(), document).patch;
  const swap = (): unknown =>
    changeObject(object, { a: named([others[0]]), b: named([...others.slice(1), first]) });
  return (
    <>
      <ArgumentFields object={object} />
      {first.length > 0 && others.length > 0 && (
        <Row label="Order">
          <button className="button" onClick={swap}>
            Swap
          </button>
        </Row>
      )}
    </>
  );
}
