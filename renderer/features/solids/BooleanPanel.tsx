import type { ReactElement } from 'react';
import { selectedWholes } from '../../../core/commands/solids/inputs.ts';
import { selectionOf } from '../../../core/model/selection.ts';
import { nameOfWhole } from '../../../core/solids/operands.ts';
import { Row } from '../../fields/controls.tsx';
import { select, useEditor } from '../../state/editor.ts';

/** Says which solid is the first, since that is the one that a subtraction keeps. */
export function BooleanPanel(): ReactElement | null {
  const [document, selection] = [useEditor((state) => state.document), useEditor((state) => state.selection)];
  const [first, ...others] = selectedWholes(selection, document);
  if (others.length === 0) return null;
  const swap = (): void => select(selectionOf({ shapes: [...others, first].flat().map(({ id }) => id) }));
  return (
    <>
      <Row label="First">
        <span>{nameOfWhole(document, first[0])}</span>
        <button className="button" onClick={swap}>
          Swap
        </button>
      </Row>
      <Row label="Others">
        <span>{others.map(([patch]) => nameOfWhole(document, patch)).join(', ')}</span>
      </Row>
    </>
  );
}
