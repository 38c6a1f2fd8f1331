import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { scratch } from '../support/cli.ts';

const electron = vi.hoisted(() => ({ app: {}, dialog: {}, shell: {} }));
vi.mock('electron', () => electron);

beforeEach(() => {
  const { folder } = scratch();
  electron.app.getPath = () => folder;
});

afterEach(() => vi.unstubAllEnvs());

/** One start of the app. Gives whether it asked, and whether it went on. */
async function start({
  appImage = '/opt/Patchwright.AppImage',
  switches = ['no-sandbox'],
  button,
  remember,
}) {
  vi.resetModules();
  vi.stubEnv('APPIMAGE', appImage || undefined);
  electron.app.commandLine = { hasSwitch: (name) => switches.includes(name) };
  electron.dialog.showMessageBox = vi.fn(async ({ buttons }) => ({
    response: buttons.indexOf(button),
    checkboxChecked: remember,
  }));
  const { loadSettings, settingsWritten } = await import('../../main/desktop/settings.ts');
  const { mayStart } = await import('../../main/desktop/sandbox-consent.ts');
  await loadSettings();
  const started = await mayStart();
  await settingsWritten();
  return { asked: electron.dialog.showMessageBox.mock.calls.length > 0, started };
}

it('asks nothing with the sandbox, or outside an AppImage, where only the user can turn it off', async () => {
  expect(await start({ switches: [] })).toEqual({ asked: false, started: true });
  expect(await start({ appImage: '' })).toEqual({ asked: false, started: true });
});

it('asks in an AppImage without the sandbox, until the user accepts that for good', async () => {
  expect(await start({ button: 'Quit', remember: true })).toEqual({ asked: true, started: false });
  expect(await start({ button: 'Go On' })).toEqual({ asked: true, started: true });
  expect(await start({ button: 'Go On', remember: true })).toEqual({ asked: true, started: true });
  expect(await start({})).toEqual({ asked: false, started: true });
});
