import { LIMITS } from '../support/limits.ts';
import { FileError } from '../support/user-error.ts';

/** Call it before the file is read. */
export function requireReadableSize(fileName: string, byteCount: number): void {
  if (byteCount > LIMITS.fileBytes) {
    throw new FileError(
      fileName,
      undefined,
      `the file is larger than the limit of ${LIMITS.fileBytes / 1e6} MB.`,
    );
  }
}
