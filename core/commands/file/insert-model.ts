import type { Reading } from '../../formats/format.ts';
import { allShapes, type ModelDocument } from '../../model/document.ts';
import { mergeDocument } from '../../model/edit.ts';
import { selectionOf } from '../../model/selection.ts';
import { inUnit } from '../../model/unit-change.ts';
import type { Outcome } from '../framework/command.ts';

/** Adds a model and selects it. One that states its unit is scaled to the document's; an empty document takes that unit. */
export function insertModel(
  present: ModelDocument,
  model: Pick<Reading, 'document' | 'statesUnit'>,
): Outcome {
  const adoptsUnit = model.statesUnit && allShapes(present).length === 0;
  const into = adoptsUnit ? inUnit(present, model.document.unit) : present;
  const { document, ids } = mergeDocument(
    into,
    model.statesUnit ? inUnit(model.document, into.unit) : model.document,
  );
  return { document, selection: selectionOf({ shapes: ids }) };
}
