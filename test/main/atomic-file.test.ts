import {
  chmodSync,
  chownSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
} from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { AtomicFile, writeAtomically } from '../../main/files/atomic-file.ts';
import { scratch } from '../support/cli.ts';

describe('an atomic write', () => {
  it('leaves the old file alone until the end, and nothing behind if the content fails', async () => {
    const { file, folder } = scratch();
    const path = file('a.txt', 'old');
    function* failing() {
      yield Buffer.from('half');
      expect(readFileSync(path, 'utf8')).toBe('old');
      throw new Error('no more');
    }
    await expect(writeAtomically(path, failing())).rejects.toThrow('no more');
    expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual(['old', ['a.txt']]);
  });

  it.skipIf(process.platform === 'win32')('writes through a link, and keeps the permissions', async () => {
    const { file } = scratch();
    chmodSync(file('real.txt', 'old'), 0o600);
    symlinkSync(file('real.txt'), file('link.txt'));
    await writeAtomically(file('link.txt'), ['new']);
    expect([
      lstatSync(file('link.txt')).isSymbolicLink(),
      readFileSync(file('real.txt'), 'utf8'),
      statSync(file('real.txt')).mode & 0o777,
    ]).toEqual([true, 'new', 0o600]);
  });

  it.skipIf(process.platform === 'win32').each(['664', '666', '775'])(
    'keeps mode %s past the umask',
    async (mode) => {
      const umask = process.umask(0o077);
      onTestFinished(() => void process.umask(umask));
      const path = scratch().file('a.txt', 'old');
      chmodSync(path, mode);
      await writeAtomically(path, ['new']);
      expect((statSync(path).mode & 0o777).toString(8)).toBe(mode);
    },
  );

  it.runIf(process.getuid?.() === 0)('keeps the owner and the group', async () => {
    const path = scratch().file('a.txt', 'old');
    chownSync(path, 1234, 5678);
    await writeAtomically(path, ['new']);
    expect(statSync(path)).toMatchObject({ uid: 1234, gid: 5678, size: 3 });
  });

  it('keeps the previous version of a document, and sweeps up only what a killed program left long ago', async () => {
    const { file, folder } = scratch();
    utimesSync(file('.patchwright-0123456789ab.tmp', ''), 0, 0);
    file('.patchwright-ba9876543210.tmp', '');
    const saving = await AtomicFile.create(file('a.patchwright', 'old'));
    await saving.write(Buffer.from('new'));
    await saving.commitWithBackup();
    expect(readdirSync(folder).map((name) => [name, readFileSync(file(name), 'utf8')])).toEqual([
      ['.patchwright-ba9876543210.tmp', ''],
      ['a.patchwright', 'new'],
      ['a.patchwright.bak', 'old'],
    ]);
  });
});
