import { app, BrowserWindow, Menu, type MenuItemConstructorOptions } from 'electron';
import { basename } from 'node:path';
import type { MenuItemModel, MenuModel } from '../../renderer/host/protocol.ts';
import { DocumentWindow } from './document-window.ts';
import { clearRecentFiles, settings } from './settings.ts';

const isMac = (): boolean => process.platform === 'darwin';
const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

/** What macOS shows while no window is open. */
const MENUS_WITHOUT_WINDOW: MenuModel[] = [
  {
    label: 'File',
    items: [
      { type: 'action', id: 'file.new', label: 'New', shortcut: 'CmdOrCtrl+N', enabled: true },
      { type: 'action', id: 'file.open', label: 'Open…', shortcut: 'CmdOrCtrl+O', enabled: true },
      { type: 'recent' },
    ],
  },
];

/** On macOS a text field, ours or a dialog's, gets these keys only through a menu item that has the role. */
const TEXT_ROLES = new Map<string, MenuItemConstructorOptions['role']>([
  ['edit.undo', 'undo'],
  ['edit.redo', 'redo'],
  ['edit.cut', 'cut'],
  ['edit.copy', 'copy'],
  ['edit.paste', 'paste'],
  ['select.all', 'selectAll'],
]);

/** While a dialog has the focus no window has it. */
function frontWindow(): DocumentWindow | undefined {
  const focused = BrowserWindow.getFocusedWindow();
  return (focused && DocumentWindow.owning(focused.webContents)) ?? [...DocumentWindow.all].at(-1);
}

function isAsking(owner: DocumentWindow | undefined): boolean {
  return owner !== undefined && owner.openDialogs > 0;
}

/** A single & would mark a mnemonic and vanish. */
function literal(label: string): string {
  return label.replaceAll('&', '&&');
}

function recentMenu(): MenuItemConstructorOptions {
  const files = settings().recent.map((path): MenuItemConstructorOptions => ({
    label: literal(basename(path)),
    toolTip: path,
    click: () => DocumentWindow.open(path),
  }));
  const clear = (): void => {
    clearRecentFiles();
    refreshMenu();
  };
  return {
    id: 'file.recent',
    label: 'Open Recent',
    enabled: files.length > 0,
    submenu: [...files, SEPARATOR, { label: 'Clear List', click: clear }],
  };
}

function nativeItem(item: MenuItemModel): MenuItemConstructorOptions {
  if (item.type !== 'action') return item.type === 'recent' ? recentMenu() : SEPARATOR;
  const { id, label, shortcut, enabled, checked } = item;
  const owner = frontWindow();
  const role = TEXT_ROLES.get(id);
  if (role && isMac() && (isAsking(owner) || owner?.isTyping))
    return { id, label, role, accelerator: shortcut };
  return {
    id,
    label: literal(label),
    enabled: enabled && !isAsking(owner),
    ...(checked !== undefined && { type: 'checkbox', checked }),
    // The page handles the keys, since only it knows whether the user is typing in a field. macOS always
    // registers what a menu shows, so there it shows only the shortcuts that cannot be typing.
    accelerator: isMac() && !shortcut?.includes('CmdOrCtrl') ? undefined : shortcut,
    registerAccelerator: false,
    click(clicked) {
      // Electron turns the tick over at each click, also for a choice that stays chosen. Only the page decides.
      if (checked !== undefined) clicked.checked = checked;
      const target = frontWindow() ?? new DocumentWindow();
      if (!isAsking(target)) target.send({ type: 'action', id });
    },
  };
}

function nativeMenu({ label, items }: MenuModel): MenuItemConstructorOptions[] {
  const submenu = items.map(nativeItem);
  if (label === 'File')
    submenu.push(SEPARATOR, { role: 'close' }, ...(isMac() ? [] : [{ role: 'quit' } as const]));
  if (label === 'View') submenu.push(SEPARATOR, { role: 'togglefullscreen' });
  if (label !== 'Help') return [{ label, submenu }];
  return [...(isMac() ? [{ role: 'windowMenu' } as const] : []), { label, role: 'help', submenu }];
}

/** Shows the menus of the window in front. The page says what they hold. */
export function refreshMenu(): void {
  const menus = (frontWindow()?.menus ?? MENUS_WITHOUT_WINDOW).flatMap(nativeMenu);
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac() ? [{ role: 'appMenu' }, ...menus] : menus));
}

export function installMenus(): void {
  refreshMenu();
  app.on('browser-window-focus', refreshMenu);
  app.on('window-all-closed', refreshMenu);
  app.dock?.setMenu(Menu.buildFromTemplate([{ label: 'New Window', click: () => new DocumentWindow() }]));
}
