import type { Reading } from '../../formats/format.ts';
import { allShapes, type ModelDocument } from '../../model/document.ts';
import { mergeDocument } from '../../model/edit.ts';
import { selectionOf } from '../../model/selection.ts';
import type { Outcome } from '../framework/command.ts';
import { withDistinctNames, withUnit } from '../objects/transfer.ts';

/** Adds a model and selects it. One that states its unit is scaled to the document's; an empty document takes that unit. */
export function insertModel(
  present: ModelDocument,
  model: Pick<Reading, 'document' | 'statesUnit'>,
): Outcome {
  const adoptsUnit = model.statesUnit && allShapes(present).length === 0;
  const into = adoptsUnit ? withUnit(present, model.document.unit) : present;
  const { document, ids } = mergeDocument(
    into,
    withDistinctNames(model.statesUnit ? withUnit(model.document, into.unit) : model.document, into),
  );
  return { document, selection: selectionOf({ shapes: ids }) };
}
