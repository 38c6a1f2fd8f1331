import { readFile, stat } from 'node:fs/promises';
import { requireReadableSize } from '../../core/formats/file-size.ts';
import { diskError } from './disk-errors.ts';
import { outlastingLocks, PATIENCE_MS } from './locks.ts';

/** A file past the size limit is refused unread. */
export async function readUserFile(path: string): Promise<Uint8Array> {
  try {
    requireReadableSize(path, (await stat(path)).size);
    return await outlastingLocks(PATIENCE_MS.short, () => readFile(path));
  } catch (error) {
    throw diskError(path, 'read', error);
  }
}
