import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { AtomicFile, sweepLeftovers } from './atomic-file.ts';
import { readJsonFile, writeJsonFile } from './json-file.ts';
import { outlastingLocks, PATIENCE_MS } from './locks.ts';
import { readUserFile } from './read-file.ts';

const originSchema = z.object({
  name: z.string(),
  path: z.string().optional(),
  stamp: z.string().optional(),
});

/** Where unsaved work came from, and what that file was like at the time. */
export type Origin = z.infer<typeof originSchema>;

const SUFFIX = '.patchwright';

/** Unsaved work as `ID.patchwright`, an ordinary document, with its origin beside it in `ID.json`. */
export class RecoveryFolder {
  private readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  async begin(id: string, origin: Origin): Promise<AtomicFile> {
    await mkdir(this.folder, { recursive: true });
    await writeJsonFile(this.path(id, '.json'), origin);
    return AtomicFile.create(this.path(id, SUFFIX));
  }

  /** Newest first. No entry is judged by the date of its origin, which may be newer and damaged. */
  async list(): Promise<{ id: string; name: string; time: number }[]> {
    await sweepLeftovers(this.folder);
    const files = await readdir(this.folder).catch(() => []);
    const ids = files.filter((file) => file.endsWith(SUFFIX)).map((file) => file.slice(0, -SUFFIX.length));
    const entries = await Promise.all(
      ids.map(async (id) => {
        const found = await stat(this.path(id, SUFFIX)).catch(() => undefined);
        return found ? [{ id, name: (await this.originOf(id)).name, time: found.mtimeMs }] : [];
      }),
    );
    return entries.flat().sort((a, b) => b.time - a.time);
  }

  async read(id: string): Promise<{ bytes: Uint8Array; origin: Origin }> {
    return { bytes: await readUserFile(this.path(id, SUFFIX)), origin: await this.originOf(id) };
  }

  async remove(id: string): Promise<void> {
    for (const suffix of [SUFFIX, '.json'])
      await outlastingLocks(PATIENCE_MS.long, () => rm(this.path(id, suffix), { force: true }));
  }

  private async originOf(id: string): Promise<Origin> {
    return (await readJsonFile(this.path(id, '.json'), originSchema)) ?? { name: 'Untitled' };
  }

  private path(id: string, suffix: string): string {
    return join(this.folder, id + suffix);
  }
}
