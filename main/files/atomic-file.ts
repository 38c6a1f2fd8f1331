import { randomBytes } from 'node:crypto';
import type { Stats } from 'node:fs';
import {
  access,
  constants,
  copyFile,
  link,
  open,
  readdir,
  realpath,
  rename,
  rm,
  stat,
  type FileHandle,
} from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { byteBlocks } from '../../core/formats/chunks.ts';
import type { Chunks } from '../../core/formats/format.ts';
import { FileError, type UserError } from '../../core/support/user-error.ts';
import { diskError } from './disk-errors.ts';
import { outlastingLocks, PATIENCE_MS } from './locks.ts';

/** A file that is written beside its target, flushed, and renamed over it, so the target is always whole. */
export class AtomicFile {
  private readonly path: string;
  private readonly target: string;
  private readonly temporary: string;
  private readonly handle: FileHandle;

  private constructor(path: string, target: string, temporary: string, handle: FileHandle) {
    this.path = path;
    this.target = target;
    this.temporary = temporary;
    this.handle = handle;
  }

  /** A link is followed, and an existing file keeps its owner and permissions. */
  static async create(path: string): Promise<AtomicFile> {
    try {
      const target = await realpath(path).catch(() => path);
      const existing = await stat(target).catch(() => undefined);
      if (existing && !existing.isFile())
        throw new FileError(path, undefined, 'it cannot be written: it is not a file.');
      if (existing) await access(target, constants.W_OK);
      const temporary = temporaryBeside(target);
      const handle = await open(temporary, 'wx', existing?.mode);
      if (existing) await inheritAccess(handle, existing);
      return new AtomicFile(path, target, temporary, handle);
    } catch (error) {
      throw diskError(path, 'written', error);
    }
  }

  async write(bytes: Uint8Array): Promise<void> {
    await this.orDiscard(() => this.handle.writeFile(bytes));
  }

  async commit(): Promise<void> {
    await this.finishWriting();
    await this.replaceTarget();
  }

  /**
   * The file that is replaced lives on as NAME.bak. The new work matters more than that copy, so where the
   * copy fails the file is still replaced, and the reason is given back.
   */
  async commitWithBackup(): Promise<UserError | undefined> {
    await this.finishWriting();
    const backupFault = await backUp(this.target);
    await this.replaceTarget();
    await sweepLeftovers(dirname(this.target));
    return backupFault;
  }

  /** Leaves the target as it was. It never throws, so the first error is the one that is reported. */
  async discard(): Promise<void> {
    await this.handle.close().catch(() => undefined);
    await removeTemporary(this.temporary);
  }

  private async finishWriting(): Promise<void> {
    await this.orDiscard(async () => {
      await this.handle.sync();
      await this.handle.close();
    });
  }

  private async replaceTarget(): Promise<void> {
    await this.orDiscard(() => outlastingLocks(PATIENCE_MS.long, () => rename(this.temporary, this.target)));
    await flushFolder(dirname(this.target));
  }

  private async orDiscard(action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      await this.discard();
      throw diskError(this.path, 'written', error);
    }
  }
}

/**
 * The mode given to `open` is cut by the umask, and a new file belongs to its maker. Only root may give a file
 * away, but anyone in its group may keep that. FAT and some shares refuse all of this, which loses nothing.
 */
async function inheritAccess(handle: FileHandle, { uid, gid, mode }: Stats): Promise<void> {
  const SAME_OWNER = -1;
  await handle
    .chown(uid, gid)
    .catch(() => handle.chown(SAME_OWNER, gid))
    .catch(() => undefined);
  await handle.chmod(mode).catch(() => undefined);
}

/** One that stays locked is swept up by a later save. */
async function removeTemporary(path: string): Promise<void> {
  await outlastingLocks(PATIENCE_MS.short, () => rm(path, { force: true })).catch(() => undefined);
}

function temporaryBeside(path: string): string {
  return join(dirname(path), `.patchwright-${randomBytes(6).toString('hex')}.tmp`);
}

const TEMPORARY_NAME = /^\.patchwright-[\da-f]{12}\.tmp$/;

/** A temporary file that nobody has touched for this long belongs to a program that was killed. */
const ABANDONED_MS = 3_600_000;

export async function sweepLeftovers(folder: string): Promise<void> {
  const names = await readdir(folder).catch(() => []);
  for (const path of names.filter((name) => TEMPORARY_NAME.test(name)).map((name) => join(folder, name))) {
    const found = await stat(path).catch(() => undefined);
    if (found && Date.now() - found.mtimeMs > ABANDONED_MS) await rm(path).catch(() => undefined);
  }
}

/** The target is never moved, so there is no moment without it. FAT and some shares have no hard links. */
async function backUp(target: string): Promise<UserError | undefined> {
  if (!(await stat(target).catch(() => undefined))) return undefined;
  const [temporary, backup] = [temporaryBeside(target), `${target}.bak`];
  try {
    await outlastingLocks(PATIENCE_MS.short, () =>
      link(target, temporary).catch(() => copyFile(target, temporary)),
    );
    await outlastingLocks(PATIENCE_MS.short, () => rename(temporary, backup));
    return undefined;
  } catch (error) {
    return diskError(backup, 'written', error);
  } finally {
    await removeTemporary(temporary);
  }
}

/** Makes the rename survive a power cut. Windows and some network drives cannot open a folder. */
async function flushFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r').catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}

export async function writeAtomically(path: string, chunks: Chunks): Promise<void> {
  const file = await AtomicFile.create(path);
  // The next block is made while the last is being written.
  let writing = Promise.resolve();
  try {
    for (const block of byteBlocks(chunks)) {
      await writing;
      writing = file.write(block);
    }
    await writing;
  } catch (error) {
    await writing.catch(() => undefined);
    await file.discard();
    throw error;
  }
  await file.commit();
}
