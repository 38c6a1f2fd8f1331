import { app, dialog } from 'electron';
import { changeSettings, settings } from './settings.ts';

/**
 * An AppImage's launcher adds `--no-sandbox` by itself where the system refuses user namespaces, as Ubuntu 24.04
 * does. The manual promises the sandbox, so the user is asked before any file is read. False means quit.
 */
export async function mayStart(): Promise<boolean> {
  const lostSandbox = process.env.APPIMAGE !== undefined && app.commandLine.hasSwitch('no-sandbox');
  if (!lostSandbox || settings().acceptsNoSandbox) return true;
  const { response, checkboxChecked } = await dialog.showMessageBox({
    type: 'warning',
    title: app.name,
    message: 'This AppImage is running without its sandbox.',
    detail:
      'The sandbox keeps a harmful file from reaching the rest of your computer, and some systems deny it to ' +
      'AppImages. Install the deb to have it, or go on and open only files that you trust.',
    buttons: ['Go On', 'Quit'],
    defaultId: 1,
    cancelId: 1,
    checkboxLabel: 'Don’t ask again',
    noLink: true,
  });
  if (response === 0 && checkboxChecked) changeSettings({ acceptsNoSandbox: true });
  return response === 0;
}
