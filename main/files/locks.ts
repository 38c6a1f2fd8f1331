import { errorCode } from './disk-errors.ts';

/** What Windows answers while a virus scanner, the indexer or a sync client holds a file open. */
const LOCK_CODES = ['EPERM', 'EBUSY', 'EACCES'];

/** A lasting refusal has the same codes, so each wait is also how long such an error takes to be reported. */
export const PATIENCE_MS = { long: 10_000, short: 1_000 } as const;

const LONGEST_PAUSE_MS = 100;

/** Tries `action` again while it meets a lock. Other systems let an open file be renamed and removed. */
export async function outlastingLocks<Value>(
  patienceMs: number,
  action: () => Promise<Value>,
): Promise<Value> {
  const deadline = performance.now() + patienceMs;
  for (let pause = 5; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return await action();
    } catch (error) {
      const isLocked = process.platform === 'win32' && LOCK_CODES.includes(errorCode(error) ?? '');
      if (!isLocked || performance.now() >= deadline) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}
