import { ipcMain, type IpcMainInvokeEvent } from 'electron';
import { isAbsolute } from 'node:path';
import { messageOf, UserError } from '../../core/support/user-error.ts';
import { REQUESTS, type Method, type Reply } from '../../renderer/host/protocol.ts';
import { CHANNELS } from './channels.ts';
import { askToSave } from './dialogs.ts';
import { DocumentWindow } from './document-window.ts';
import { FILE_HANDLERS, type Handlers } from './file-requests.ts';
import { log, showLog } from './log.ts';
import { refreshMenu } from './menu.ts';
import { cancelQuit, continueQuit } from './quitting.ts';
import { APP_URL } from './security.ts';
import { addRecentFile } from './settings.ts';

const HANDLERS: Handlers = {
  ...FILE_HANDLERS,
  ready: (owner) => owner.markReady(),
  describeDocument(owner, { token, ...state }) {
    const path = token === undefined ? undefined : owner.grants.get(token).path;
    const isNew = path !== undefined && path !== owner.state.path;
    owner.describe({ ...state, path });
    if (!isNew) return;
    addRecentFile(path);
    refreshMenu();
  },
  setMenus(owner, menus) {
    owner.menus = menus;
    refreshMenu();
  },
  setTyping(owner, isTyping) {
    owner.isTyping = isTyping;
    if (process.platform === 'darwin') refreshMenu();
  },
  askToSave: (owner, { name }) => askToSave(owner, name),
  openWindow(owner, { token }) {
    if (token === undefined) new DocumentWindow().send({ type: 'action', id: 'file.new' });
    else DocumentWindow.open(owner.grants.get(token).path);
  },
  answerClose(owner, { close }) {
    if (!close) return cancelQuit();
    owner.state = { ...owner.state, blank: true };
    owner.window.once('closed', continueQuit);
    return owner.window.close();
  },
  editText: ({ window }, verb) => window.webContents[verb](),
  log: (_owner, { text }) => log(text),
  showLog,
};

/** Only the top frame of one of our windows, showing our own page, is listened to. */
function senderOf({ sender, senderFrame }: IpcMainInvokeEvent): DocumentWindow {
  const owner = DocumentWindow.owning(sender);
  if (owner && senderFrame === sender.mainFrame && senderFrame.url.startsWith(APP_URL)) return owner;
  throw new Error('A request came from a page that is not ours.');
}

async function answer(event: IpcMainInvokeEvent, method: unknown, payload: unknown): Promise<Reply<unknown>> {
  try {
    const owner = senderOf(event);
    if (typeof method !== 'string' || !Object.hasOwn(REQUESTS, method))
      throw new Error('There is no such request.');
    const parsed = REQUESTS[method as Method].safeParse(payload);
    if (!parsed.success) throw new Error(`The request ${method} is malformed.`);
    return { value: await HANDLERS[method as Method](owner, parsed.data as never) };
  } catch (error) {
    log(error instanceof UserError ? error.message : error);
    return { error: messageOf(error) };
  }
}

/** The one door between the pages and the main process. */
export function openGateway(): void {
  ipcMain.handle(CHANNELS.request, answer);
  ipcMain.handle(CHANNELS.droppedFile, (event, path: unknown) =>
    typeof path === 'string' && isAbsolute(path)
      ? senderOf(event).grants.add({ path, use: 'open' })
      : undefined,
  );
}
