import type { Remote } from 'comlink';
import { host } from '../host/current-host.ts';
import type { FileFilter, FileRef, Reply } from '../host/protocol.ts';
import { BackgroundJob, Cancelled } from '../workers/background-job.ts';
import type { FilesApi } from '../workers/files.worker.ts';
import { notify } from './notices.ts';
import { suggestedName } from './saving.ts';
import { showingIfSlow } from './work.ts';

/**
 * Makes a file in a worker of its own, so that modelling goes on meanwhile. What cannot be written is refused
 * before a file is asked for. Undefined when the user cancels, which leaves an existing file as it was.
 */
export async function exportFile<Report>(
  title: string,
  filter: FileFilter,
  prepare: (api: Remote<FilesApi>, fileName: string) => Promise<Reply<Report>>,
): Promise<{ file: FileRef; report: Report } | undefined> {
  const job = new BackgroundJob<FilesApi>(
    () => new Worker(new URL('../workers/files.worker.ts', import.meta.url), { type: 'module' }),
  );
  const cancel = (): void => job.close();
  async function* blocks(): AsyncGenerator<Uint8Array> {
    for (;;) {
      // oxlint-disable-next-line no-await-in-loop -- a large file never stands in memory whole
      const block = await job.run(async (api) => api.nextBlock());
      if (!block) return;
      yield block;
    }
  }
  const name = suggestedName(filter.extensions[0]);
  try {
    const report = await showingIfSlow(
      title,
      cancel,
      job.run((api) => prepare(api, name)),
    );
    const file = await host.chooseTarget(title, name, [filter]);
    return file && (await showingIfSlow(title, cancel, host.writeFile(file, 'export', blocks())))
      ? { file, report }
      : undefined;
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    notify({ level: 'info', text: 'Cancelled: nothing was exported.' });
    return undefined;
  } finally {
    job.close();
  }
}
