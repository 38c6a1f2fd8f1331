import { readDocument } from '../../../core/formats/document/read.ts';
import { writeDocument } from '../../../core/formats/document/write.ts';
import { FORMAT_NAME } from '../../../core/formats/document/schema.ts';
import { looksLikeTable } from '../../../core/formats/exact-formats.ts';
import { allShapes } from '../../../core/model/document.ts';
import { removeShapes, withFields } from '../../../core/model/edit.ts';
import { selectionOf, touchedShapes } from '../../../core/model/selection.ts';
import { counted } from '../../../core/support/text.ts';
import { UserError } from '../../../core/support/user-error.ts';
import { runAction, type Action } from '../../actions/action.ts';
import { isTextField } from '../../actions/shortcuts.ts';
import { host } from '../../host/current-host.ts';
import { select, useEditor } from '../../state/editor.ts';
import { notify } from '../../state/notices.ts';
import { insertModel, pointReceivers } from '../../state/opening.ts';
import { startCommand, useRunning } from '../../state/running-command.ts';

let pendingText: string | undefined;

/** Through a copy event, which needs no permission. */
export function copyText(text: string): void {
  pendingText = text;
  document.execCommand('copy');
  notify({ level: 'info', text: 'Copied.' });
}

/** The clipboard holds an ordinary document, so shapes pass between windows with their joins and units. */
function copyShapes(event: ClipboardEvent): void {
  const { document: model, selection } = useEditor.getState();
  const copied = new Set(touchedShapes(selection, model));
  if (copied.size === 0) return;
  const others = allShapes(model).filter((shape) => !copied.has(shape));
  const alone = withFields(
    removeShapes(
      model,
      others.map(({ id }) => id),
    ),
    { images: [], meshes: [], pins: [], mirrors: [] },
  );
  event.clipboardData?.setData('text/plain', [...writeDocument(alone)].join(''));
  event.preventDefault();
  if (event.type === 'copy')
    return notify({ level: 'info', text: `Copied ${counted(copied.size, 'object')}.` });
  select(selectionOf({ shapes: [...copied].map(({ id }) => id) }));
  startCommand('delete');
}

function pasteShapes(text: string): void {
  if (!text.trimStart().startsWith('{') && looksLikeTable(text))
    return pointReceivers.forEach((receive) => receive(text));
  if (!text.trimStart().startsWith('{') || !text.includes(`"${FORMAT_NAME}"`)) {
    throw new UserError('The clipboard holds no shapes, and no cells with numbers.');
  }
  insertModel('Paste', 'pasting', {
    document: readDocument({ name: 'The clipboard', text }),
    statesUnit: true,
  });
}

export function listenToClipboard(): void {
  const isForModel = ({ target, defaultPrevented }: ClipboardEvent): boolean =>
    !defaultPrevented &&
    !isTextField(target) &&
    !isTextField(document.activeElement) &&
    !useRunning.getState().running;
  for (const type of ['copy', 'cut'] as const) {
    document.addEventListener(type, (event) => {
      if (pendingText !== undefined) {
        event.clipboardData?.setData('text/plain', pendingText);
        event.preventDefault();
        pendingText = undefined;
      } else if (isForModel(event) && !getSelection()?.toString()) copyShapes(event);
    });
  }
  document.addEventListener('paste', (event) => {
    if (!isForModel(event)) return;
    // Pasted cells open a panel, whose first field would get the text as well.
    event.preventDefault();
    void runAction({ run: () => pasteShapes(event.clipboardData?.getData('text/plain') ?? '') });
  });
}

async function raise(verb: 'cut' | 'copy' | 'paste'): Promise<void> {
  if (host.native) host.native.editText(verb);
  else if (verb !== 'paste') document.execCommand(verb);
  else {
    const text = await navigator.clipboard.readText().catch(() => undefined);
    if (text === undefined)
      throw new UserError('The browser does not let a menu read the clipboard. Press Ctrl+V instead.');
    pasteShapes(text);
  }
}

export const CLIPBOARD_ACTIONS: readonly Action[] = (
  [
    ['cut', 'Cut', 'X'],
    ['copy', 'Copy', 'C'],
    ['paste', 'Paste', 'V'],
  ] as const
).map(([verb, title, key]) => ({
  id: `edit.${verb}`,
  title,
  menu: 'Edit',
  section: 'clipboard',
  shortcuts: [`CmdOrCtrl+${key}`],
  run: () => raise(verb),
}));
