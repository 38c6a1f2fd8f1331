import { app, dialog } from 'electron';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { extensionOf } from '../../core/formats/file-names.ts';
import type { Payload, SaveAnswer } from '../../renderer/host/protocol.ts';
import type { DocumentWindow } from './document-window.ts';
import { refreshMenu } from './menu.ts';
import { settings } from './settings.ts';

/** Windows has no answer where the folder is redirected to a place that is gone or protected. */
function documentsFolder(): string {
  try {
    return app.getPath('documents');
  } catch {
    return homedir();
  }
}

function startFolder({ state }: DocumentWindow): string {
  const near: string | undefined = state.path ?? settings().recent[0];
  return near === undefined ? documentsFolder() : dirname(near);
}

/** A dialog blocks its window, but not the menus, which are therefore changed for as long as it shows. */
async function asking<Answer>(owner: DocumentWindow, show: () => Promise<Answer>): Promise<Answer> {
  owner.openDialogs++;
  try {
    refreshMenu();
    return await show();
  } finally {
    owner.openDialogs--;
    refreshMenu();
  }
}

export async function askForFile(
  owner: DocumentWindow,
  request: Payload<'chooseFile'>,
): Promise<string | undefined> {
  const { canceled, filePaths } = await asking(owner, () =>
    dialog.showOpenDialog(owner.window, {
      ...request,
      defaultPath: startFolder(owner),
      properties: ['openFile'],
    }),
  );
  return canceled ? undefined : filePaths[0];
}

/** Linux dialogs add no extension, so it is added here, and then it is for us to ask about overwriting. */
export async function askForTarget(
  owner: DocumentWindow,
  request: Payload<'chooseTarget'>,
): Promise<string | undefined> {
  const { title, filters, suggestedName } = request;
  const { canceled, filePath } = await asking(owner, () =>
    dialog.showSaveDialog(owner.window, {
      title,
      filters,
      defaultPath: join(startFolder(owner), suggestedName.replace(/[\p{Cc}/\\:*?"<>|]/gu, '_')),
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    }),
  );
  if (canceled || !filePath) return undefined;
  const extensions = filters.flatMap((filter) => filter.extensions);
  if (extensions.includes(extensionOf(filePath))) return filePath;
  const path = `${filePath}.${extensions[0]}`;
  const free =
    !existsSync(path) || (await askToReplace(owner, path, 'A file of that name is already there.'));
  return free ? path : undefined;
}

export async function askToReplace(owner: DocumentWindow, path: string, detail: string): Promise<boolean> {
  const { response } = await asking(owner, () =>
    dialog.showMessageBox(owner.window, {
      type: 'warning',
      message: `Replace “${basename(path)}”?`,
      detail,
      buttons: ['Replace', 'Cancel'],
      defaultId: 1,
      cancelId: 1,
      noLink: true,
    }),
  );
  return response === 0;
}

export async function askToSave(owner: DocumentWindow, name: string): Promise<SaveAnswer> {
  const { response } = await asking(owner, () =>
    dialog.showMessageBox(owner.window, {
      type: 'warning',
      message: `Save the changes to “${name}”?`,
      detail: 'They will be lost if you don’t save them.',
      buttons: ['Save', 'Don’t Save', 'Cancel'],
      defaultId: 0,
      cancelId: 2,
      noLink: true,
    }),
  );
  return (['save', 'discard', 'cancel'] as const)[response];
}
