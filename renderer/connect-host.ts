import { DOCUMENT_EXTENSION, extensionOf } from '../core/formats/file-names.ts';
import { runAction } from './actions/action.ts';
import { watchActions } from './actions/changes.ts';
import { isTextField } from './actions/shortcuts.ts';
import { currentMenus, findAction } from './features/all-actions.ts';
import { host } from './host/current-host.ts';
import type { HostEvent, MenuModel } from './host/protocol.ts';
import { useEditor } from './state/editor.ts';
import { reportError } from './state/notices.ts';
import { importFile, isBlank, openFile } from './state/opening.ts';
import { dropRecovery, keepRecoveryCurrent } from './state/recovery.ts';
import { offerRecoveries } from './state/recovery-offers.ts';
import { isModified, mayDropDocument, useFile } from './state/saving.ts';

let described = '';

function describeDocument(): void {
  const { name, file } = useFile.getState();
  const state = { name, modified: isModified(), blank: isBlank() && !file, token: file?.token };
  if (described !== (described = JSON.stringify(state))) host.describeDocument(state);
}

let wasTyping = false;

function describeTyping(): void {
  if (wasTyping !== (wasTyping = isTextField(document.activeElement))) host.native?.setTyping(wasTyping);
}

/** A value that is still being typed counts as work, and leaving its field commits it. */
function finishTyping(): void {
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}

let closing = false;

async function closeIfAllowed(): Promise<void> {
  if (closing) return;
  closing = true;
  try {
    finishTyping();
    const close = await mayDropDocument();
    if (close) await dropRecovery();
    host.native?.answerClose(close);
  } finally {
    closing = false;
  }
}

async function onEvent(event: HostEvent): Promise<void> {
  if (event.type === 'close-requested') return closeIfAllowed();
  if (event.type === 'action') {
    const action = findAction(event.id);
    if (action?.menu === 'File' && isTextField(document.activeElement)) finishTyping();
    return action && runAction(action);
  }
  await openFile(event.file);
  // The main process has taken the window for occupied, which it is not if the file could not be read.
  described = '';
  describeDocument();
}

/** A document is opened; any other file is opened into a blank window, and otherwise added to the model. */
async function onDrop(files: readonly File[]): Promise<void> {
  for (const dropped of files) {
    const file = await host.acceptDropped(dropped);
    await (isBlank() || extensionOf(file.name) === DOCUMENT_EXTENSION ? openFile(file) : importFile(file));
  }
}

/** Keeps the title, the menus and the recovery data current, and answers the host's events. */
export function connectHost(): void {
  window.addEventListener('error', ({ error }) => error && reportError(error));
  window.addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
  window.addEventListener('dragover', (event) => event.preventDefault());
  window.addEventListener('drop', (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    onDrop([...event.dataTransfer.files]).catch(reportError);
  });

  useEditor.subscribe(describeDocument);
  useFile.subscribe(describeDocument);
  describeDocument();

  let sent: MenuModel[] | undefined;
  const sendMenus = (): void => {
    if (sent !== (sent = currentMenus())) host.native?.setMenus(sent);
  };
  watchActions(sendMenus);
  sendMenus();
  // A field that is removed loses the focus with no `focusout`, but the selection changes.
  for (const type of ['focusin', 'focusout', 'selectionchange'])
    document.addEventListener(type, describeTyping);

  keepRecoveryCurrent();
  offerRecoveries().catch(reportError);
  host.listen((event) => void onEvent(event).catch(reportError));
}
