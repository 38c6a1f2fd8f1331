import { app } from 'electron';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DOCUMENT_EXTENSION, extensionOf, materialsFileName, stemOf } from '../../core/formats/file-names.ts';
import { FileError, UserError } from '../../core/support/user-error.ts';
import type { Method, Payload, Result } from '../../renderer/host/protocol.ts';
import { AtomicFile } from '../files/atomic-file.ts';
import { stampOf } from '../files/file-stamp.ts';
import { readUserFile } from '../files/read-file.ts';
import { RecoveryFolder } from '../files/recovery-folder.ts';
import { askForFile, askForTarget, askToReplace } from './dialogs.ts';
import { DocumentWindow } from './document-window.ts';
import type { Grant } from './grants.ts';
import { log } from './log.ts';
import { settings } from './settings.ts';

export type Handlers = {
  readonly [Name in Method]: (
    owner: DocumentWindow,
    payload: Payload<Name>,
  ) => Result<Name> | Promise<Result<Name>>;
};

function recoveries(): RecoveryFolder {
  return new RecoveryFolder(join(app.getPath('userData'), 'recovery'));
}

function isInUse(id: string): boolean {
  return [...DocumentWindow.all].some(({ recoveryId }) => recoveryId === id);
}

function requireAbandoned(id: string): void {
  if (isInUse(id)) throw new UserError('That work is already open in another window.');
}

async function beginSave(owner: DocumentWindow, grant: Grant): Promise<string | undefined> {
  const stamp = await stampOf(grant.path);
  if (grant.stamp !== undefined && stamp !== undefined && stamp !== grant.stamp) {
    const detail =
      'Another program has changed it since it was opened here. To keep both, cancel and use Save As.';
    if (!(await askToReplace(owner, grant.path, detail))) return undefined;
  }
  const file = await AtomicFile.create(grant.path);
  return owner.writes.add(file, async () => {
    const backupFault = await file.commitWithBackup();
    if (backupFault) log(backupFault.message);
    grant.stamp = await stampOf(grant.path);
  });
}

export const FILE_HANDLERS = {
  async chooseFile(owner, request) {
    const path = await askForFile(owner, request);
    return path === undefined ? undefined : owner.grants.add({ path, use: 'open' });
  },
  async chooseTarget(owner, request) {
    const path = await askForTarget(owner, request);
    return path === undefined ? undefined : owner.grants.add({ path, use: 'target' });
  },
  async readFile({ grants }, { token }) {
    const grant = grants.get(token);
    grant.stamp = await stampOf(grant.path);
    return readUserFile(grant.path);
  },
  recentFiles: ({ grants }) =>
    settings()
      .recent.filter((path) => existsSync(path))
      .map((path) => grants.add({ path, use: 'open' })),
  async beginWrite(owner, { token, role }) {
    const grant = owner.grants.get(token);
    const { path, use } = grant;
    if (role === 'document' && extensionOf(path) === DOCUMENT_EXTENSION) return beginSave(owner, grant);
    if (role === 'document' || use !== 'target')
      throw new FileError(path, undefined, 'it was not chosen for writing.');
    return owner.writes.add(
      await AtomicFile.create(
        role === 'export' ? path : join(dirname(path), materialsFileName(stemOf(path))),
      ),
    );
  },
  writeBlock: ({ writes }, { write, bytes }) => writes.write(write, bytes),
  endWrite: ({ writes }, { write, commit }) => writes.end(write, commit),

  async beginRecovery({ grants, writes, recoveryId }, { name, token }) {
    const grant = token === undefined ? undefined : grants.get(token);
    return writes.add(await recoveries().begin(recoveryId, { name, path: grant?.path, stamp: grant?.stamp }));
  },
  clearRecovery: ({ recoveryId }) => recoveries().remove(recoveryId),
  listRecoveries: async () => (await recoveries().list()).filter(({ id }) => !isInUse(id)),
  async takeRecovery(owner, { id }) {
    requireAbandoned(id);
    const { bytes, origin } = await recoveries().read(id);
    await recoveries().remove(owner.recoveryId);
    owner.recoveryId = id;
    const { path, stamp } = origin;
    return { bytes, file: path === undefined ? undefined : owner.grants.add({ path, use: 'open', stamp }) };
  },
  async discardRecovery(_owner, { id }) {
    requireAbandoned(id);
    await recoveries().remove(id);
  },
} satisfies Partial<Handlers>;
