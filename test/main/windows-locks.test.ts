// Windows refuses to rename or remove a file that another program has open. These tests imitate that.
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { AtomicFile, writeAtomically } from '../../main/files/atomic-file.ts';
import { PATIENCE_MS } from '../../main/files/locks.ts';
import { readUserFile } from '../../main/files/read-file.ts';
import { RecoveryFolder } from '../../main/files/recovery-folder.ts';
import { scratch } from '../support/cli.ts';

/** A call on a file whose name matches fails with `code` until the clock reaches `until`. Each such call takes 0.5 s. */
const scanner = vi.hoisted(() => ({ locks: [], now: 0 }));

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  const lockable =
    (call) =>
    async (...args) => {
      const names = args.filter((each) => typeof each === 'string').map((path) => basename(path));
      const lock = scanner.locks.find(
        ({ name, until }) => scanner.now < until && names.some((each) => name.test(each)),
      );
      if (!lock) return call(...args);
      scanner.now += 500;
      throw Object.assign(new Error(lock.code), { code: lock.code });
    };
  return { ...real, rename: lockable(real.rename), rm: lockable(real.rm), readFile: lockable(real.readFile) };
});

const realPlatform = process.platform;
const runOn = (value) => Object.defineProperty(process, 'platform', { value });
const lock = (name, code, until = Infinity) => scanner.locks.push({ name, code, until });

beforeEach(() => {
  Object.assign(scanner, { locks: [], now: 0 });
  vi.spyOn(performance, 'now').mockImplementation(() => scanner.now);
  runOn('win32');
});

afterEach(() => {
  vi.restoreAllMocks();
  runOn(realPlatform);
});

const contentsOf = ({ folder, file }) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(file(name), 'utf8')]));

async function save(path) {
  const saving = await AtomicFile.create(path);
  await saving.write(Buffer.from('new'));
  return saving.commitWithBackup();
}

it.each([
  ['EPERM', /^a\.txt$/],
  ['EBUSY', /\.tmp$/],
  ['EACCES', /\.bak$/],
])('saves once a lock is gone: %s on %s', async (code, name) => {
  const disk = scratch();
  lock(name, code, 500);
  expect(await save(disk.file('a.txt', 'old'))).toBeUndefined();
  expect([scanner.now, contentsOf(disk)]).toEqual([500, { 'a.txt': 'new', 'a.txt.bak': 'old' }]);
});

it('saves although the backup stays locked, and says so', async () => {
  const disk = scratch();
  disk.file('a.txt.bak', 'older');
  lock(/\.bak$/, 'EBUSY');
  expect((await save(disk.file('a.txt', 'old'))).message).toMatch(
    /a\.txt\.bak: .* another program is using it/,
  );
  expect([scanner.now, contentsOf(disk)]).toEqual([
    PATIENCE_MS.short,
    { 'a.txt': 'new', 'a.txt.bak': 'older' },
  ]);
});

it.each([
  ['win32', 'EBUSY', PATIENCE_MS.long],
  ['win32', 'ENOSPC', 500],
  ['linux', 'EACCES', 500],
])('leaves the old file when a refusal lasts: on %s, %s after %d ms', async (platform, code, waited) => {
  runOn(platform);
  const disk = scratch();
  lock(/^a\.txt$/, code);
  await expect(writeAtomically(disk.file('a.txt', 'old'), ['new'])).rejects.toThrow('it cannot be written');
  expect([scanner.now, contentsOf(disk)]).toEqual([waited, { 'a.txt': 'old' }]);
});

it('reads a file, and drops a recovery copy, once the lock is gone', async () => {
  const disk = scratch();
  lock(/^a\.patchwright$/, 'EBUSY', 300);
  expect(String(await readUserFile(disk.file('a.patchwright', 'work')))).toBe('work');
  lock(/^a\.patchwright$/, 'EPERM', 900);
  await new RecoveryFolder(disk.folder).remove('a');
  expect([scanner.now, contentsOf(disk)]).toEqual([1000, {}]);
});
