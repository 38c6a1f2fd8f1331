import { useEffect, type ReactElement } from 'react';
import { create } from 'zustand';
import type { Arguments } from '../../../core/commands/framework/command.ts';
import { kindOf } from '../../../core/commands/objects/kind.ts';
import type { ModelDocument } from '../../../core/model/document.ts';
import type { LiveObject } from '../../../core/model/objects.ts';
import { NOTHING, type Selection } from '../../../core/model/selection.ts';
import { alternatives } from '../../../core/support/text.ts';
import { Message } from '../../fields/Message.tsx';
import { changeObject, selectObject } from '../../state/editing-objects.ts';
import { select, useEditor } from '../../state/editor.ts';
import { closePanel, openPanel } from '../../state/interface.ts';
import { inputChanges, inputRows, selectedRow, type InputRow } from './input-rows.ts';

export const INPUT_PICKER = 'pickInput';

interface Picking {
  readonly object: LiveObject;
  /** The parameters that may take what is picked, the likeliest first. */
  readonly keys: readonly string[];
  /** The row of the first of them that it replaces. Without it, it is added. */
  readonly row?: number;
}

const usePicking = create<{ readonly picking?: Picking }>(() => ({}));

/** Lets the user pick an input, in the viewport or in the object list. */
export function pickInput(picking: Picking): void {
  usePicking.setState({ picking });
  select(NOTHING);
  openPanel(INPUT_PICKER);
}

function changesFor(
  { object, keys, row }: Picking,
  selection: Selection,
  document: ModelDocument,
): Arguments | undefined {
  const { parameters } = kindOf(object);
  const rowsOf = (key: string): InputRow[] => inputRows(parameters[key], object.inputs[key] ?? [], document);
  const rows: Record<string, InputRow[]> =
    row === undefined ? {} : { [keys[0]]: rowsOf(keys[0]).filter((_, at) => at !== row) };
  for (const key of keys) {
    const picked = selectedRow(parameters[key], selection, document);
    if (!picked) continue;
    const list = (rows[key] ??= rowsOf(key));
    list.splice(key === keys[0] && row !== undefined ? row : list.length, 0, picked);
    return inputChanges(object, rows, document);
  }
  return undefined;
}

const NOUNS = {
  curves: 'a curve',
  patches: 'a surface',
  edges: 'an edge',
  edge: 'an edge',
  trims: 'an edge',
  other: '',
} as const;

export function InputPicker(): ReactElement | null {
  const picking = usePicking((state) => state.picking);
  useEffect(() => {
    if (!picking) return undefined;
    const stop = useEditor.subscribe(({ selection, document }, before) => {
      if (document !== before.document) return closePanel();
      const changes = selection === before.selection ? undefined : changesFor(picking, selection, document);
      if (!changes) return;
      closePanel();
      selectObject(picking.object);
      void changeObject(picking.object, changes);
    });
    return stop;
  }, [picking]);
  if (!picking) return null;
  const nouns = picking.keys.map((key) => NOUNS[kindOf(picking.object).parameters[key].refersTo ?? 'other']);
  const cancel = (): void => {
    closePanel();
    selectObject(picking.object);
  };
  return (
    <Message
      level="info"
      text={`Click ${alternatives([...new Set(nouns)])} for ${picking.object.name}, in the viewport or in the list above.`}
      buttons={[{ title: 'Cancel', run: cancel }]}
    />
  );
}
