/** The calls that a save makes, in order. `nth` counts those of that name. */
export const WRITE_STEPS = [
  { name: 'open', nth: 1 },
  { name: 'writeFile', nth: 1 },
  { name: 'sync', nth: 1 },
  { name: 'rename', nth: 1, of: 'the backup', isOptional: true },
  { name: 'rename', nth: 2, of: 'the document' },
];

/**
 * Runs in the main process. Makes one step of the next write in `folder` fail with the error `code`, or, with
 * `kill`, ends the process there.
 */
export function injectFault(_electron, { folder, name, nth, code, kill }) {
  const files = process.mainModule.require('node:fs/promises');
  const original = (globalThis.originalCalls ??= { open: files.open, rename: files.rename });
  let calls = 0;
  const reach = (step) => {
    if (step !== name || ++calls !== nth) return;
    if (kill) process.kill(process.pid, 'SIGKILL');
    throw Object.assign(new Error(code), { code });
  };
  files.rename = async (from, to) => {
    if (to.startsWith(folder)) reach('rename');
    return original.rename(from, to);
  };
  files.open = async (path, ...rest) => {
    if (!path.startsWith(folder)) return original.open(path, ...rest);
    reach('open');
    const handle = await original.open(path, ...rest);
    const [writeFile, sync] = [handle.writeFile.bind(handle), handle.sync.bind(handle)];
    handle.writeFile = async (bytes) => {
      await writeFile(bytes.subarray(0, 100));
      reach('writeFile');
      await writeFile(bytes.subarray(100));
    };
    handle.sync = async () => {
      reach('sync');
      await sync();
    };
    return handle;
  };
}
