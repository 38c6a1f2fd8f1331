import { extractShapes } from '../../../core/commands/objects/transfer.ts';
import { FORMAT_NAME } from '../../../core/formats/document/schema.ts';
import { writeDocument } from '../../../core/formats/document/write.ts';
import { looksLikeTable } from '../../../core/formats/exact-formats.ts';
import type { ModelDocument } from '../../../core/model/document.ts';
import { isBehind, ownersOf } from '../../../core/model/objects.ts';
import {
  carriedSelection,
  selectionOf,
  touchedShapes,
  validSelection,
} from '../../../core/model/selection.ts';
import { piecesText } from '../../../core/model/shapes.ts';
import { UserError } from '../../../core/support/user-error.ts';
import { runAction, type Action } from '../../actions/action.ts';
import { isTextField } from '../../actions/shortcuts.ts';
import { isTypedAhead } from '../../actions/type-ahead.ts';
import { host } from '../../host/current-host.ts';
import { exactDocument } from '../../state/catching-up.ts';
import { select, useEditor } from '../../state/editor.ts';
import { closePanel } from '../../state/interface.ts';
import { notify } from '../../state/notices.ts';
import { pointReceivers } from '../../state/opening.ts';
import { startCommand, useRunning } from '../../state/running-command.ts';
import { perform } from '../../state/steps.ts';
import { holdTurns, inTurn, mustWait } from '../../state/turns.ts';

let pendingText: string | undefined;

/** Through a copy event, which needs no permission. */
function putOnClipboard(text: string): void {
  pendingText = text;
  document.execCommand('copy');
  pendingText = undefined;
}

export function copyText(text: string): void {
  putOnClipboard(text);
  notify({ level: 'info', text: 'Copied.' });
}

/** The clipboard holds an ordinary document, so shapes pass between windows with their joins and units. */
function copyShapes(
  verb: 'copy' | 'cut',
  put: (text: string) => void,
  model: ModelDocument = useEditor.getState().document,
): void {
  const { document: shown, selection: chosen } = useEditor.getState();
  const selection = model === shown ? chosen : validSelection(carriedSelection(chosen, shown, model), model);
  const copied = new Set(touchedShapes(selection, model));
  if (copied.size === 0) return;
  put([...writeDocument(extractShapes(model, [...copied]))].join(''));
  if (verb === 'copy') return notify({ level: 'info', text: `Copied ${piecesText([...copied])}.` });
  select(selectionOf({ shapes: [...copied].map(({ id }) => id) }));
  startCommand('delete');
}

function pasteShapes(text: string): void {
  if (!text.trimStart().startsWith('{') && looksLikeTable(text))
    return pointReceivers.forEach((receive) => receive(text));
  if (!text.trimStart().startsWith('{') || !text.includes(`"${FORMAT_NAME}"`)) {
    throw new UserError('The clipboard holds no shapes, and no cells with numbers.');
  }
  void perform([{ command: 'paste', text }], 'Paste', closePanel);
}

/** A copy that waits for a step. A paste that is typed after it means its text, and not the clipboard's. */
let lateCopy: { text?: string } | undefined;

function isOutOfDate(): boolean {
  const { document: model, selection } = useEditor.getState();
  return ownersOf(model, selection.shapes).some(isBehind);
}

function copyInTurn(verb: 'copy' | 'cut'): void {
  const copy: { text?: string } = (lateCopy = {});
  const done = (): void => void (lateCopy === copy && (lateCopy = undefined));
  const finish = (model: ModelDocument | undefined): void => {
    done();
    if (model) copyShapes(verb, (text) => putOnClipboard((copy.text = text)), model);
  };
  inTurn(
    () => (isOutOfDate() ? holdTurns(exactDocument(), finish) : finish(useEditor.getState().document)),
    done,
  );
}

function isForModel({ target, defaultPrevented }: ClipboardEvent): boolean {
  if (defaultPrevented) return false;
  if (isTypedAhead(document.activeElement)) return true;
  return !isTextField(target) && !isTextField(document.activeElement) && !useRunning.getState().running;
}

export function listenToClipboard(): void {
  for (const verb of ['copy', 'cut'] as const) {
    document.addEventListener(verb, (event) => {
      const put = (text: string): void => {
        event.clipboardData?.setData('text/plain', text);
        event.preventDefault();
      };
      if (pendingText !== undefined) put(pendingText);
      else if (isForModel(event) && (mustWait() || isOutOfDate())) {
        event.preventDefault();
        copyInTurn(verb);
      } else if (isForModel(event) && !getSelection()?.toString()) copyShapes(verb, put);
    });
  }
  document.addEventListener('paste', (event) => {
    if (!isForModel(event)) return;
    // Pasted cells open a panel, whose first field would get the text as well.
    event.preventDefault();
    const [copy, onClipboard] = [lateCopy, event.clipboardData?.getData('text/plain') ?? ''];
    runAction({
      run() {
        const text = copy?.text ?? onClipboard;
        if (isTextField(document.activeElement)) document.execCommand('insertText', false, text);
        else pasteShapes(text);
      },
    });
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
