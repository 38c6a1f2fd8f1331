import { BrowserWindow, nativeTheme, app, type WebContents } from 'electron';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { HostEvent, MenuModel } from '../../renderer/host/protocol.ts';
import { CHANNELS } from './channels.ts';
import { Grants } from './grants.ts';
import { log } from './log.ts';
import { PendingWrites } from './pending-writes.ts';
import { APP_URL } from './security.ts';
import { nextWindowPlace, rememberPlace, SMALLEST_WINDOW } from './window-place.ts';

export interface DocumentState {
  readonly name: string;
  readonly modified: boolean;
  /** Nothing has been opened or made, so the window can take a file. */
  readonly blank: boolean;
  readonly path?: string;
}

const BLANK: DocumentState = { name: 'Untitled', modified: false, blank: true };

/** A page that dies again this soon after a reload would only keep dying. */
const CRASH_LOOP_MS = 3_000;

/** One document's window, and what the main process knows about it. */
export class DocumentWindow {
  /** The one that was in front last comes last. */
  static readonly all = new Set<DocumentWindow>();

  readonly window: BrowserWindow;
  readonly grants: Grants = new Grants();
  readonly writes: PendingWrites = new PendingWrites();
  recoveryId: string = randomUUID();
  menus: MenuModel[] = [];
  state: DocumentState = BLANK;
  /** How many native dialogs wait for an answer. */
  openDialogs: number = 0;
  /** The keyboard is in one of the page's text fields. */
  isTyping: boolean = false;
  /** Events wait here until the page listens. */
  private queue: HostEvent[] | undefined = [];
  private responsive = true;
  private lastCrash = -Infinity;

  constructor() {
    const { maximized, ...place } = nextWindowPlace();
    this.window = new BrowserWindow({
      ...place,
      ...SMALLEST_WINDOW,
      title: app.name,
      icon: join(app.getAppPath(), 'dist', 'renderer', 'icon.png'),
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#202226' : '#f4f5f6',
      webPreferences: {
        preload: join(app.getAppPath(), 'dist', 'preload', 'preload.cjs'),
        contextIsolation: true,
        sandbox: true,
        nodeIntegration: false,
        spellcheck: false,
      },
    });
    if (maximized) this.window.maximize();
    DocumentWindow.all.add(this);
    this.window.on('page-title-updated', (event) => event.preventDefault());
    this.window.on('focus', () => DocumentWindow.all.delete(this) && DocumentWindow.all.add(this));
    this.window.on('unresponsive', () => (this.responsive = false));
    this.window.on('responsive', () => (this.responsive = true));
    this.window.on('close', (event) => {
      rememberPlace(this.window);
      // A page that cannot answer is let go; its recovery data stays, and is offered at the next start.
      if (this.state.blank || this.queue || !this.responsive) return;
      event.preventDefault();
      this.send({ type: 'close-requested' });
    });
    this.window.on('closed', () => {
      DocumentWindow.all.delete(this);
      void this.writes.discardAll();
    });
    this.window.webContents.on('render-process-gone', (_event, { reason }) => this.restartPage(reason));
    this.window.loadURL(APP_URL).catch(log);
  }

  static owning(contents: WebContents): DocumentWindow | undefined {
    return [...DocumentWindow.all].find(({ window }) => window.webContents === contents);
  }

  /** Shows a file in the window that has it, else in a blank one, else in a new one. */
  static open(path: string): void {
    const windows = [...DocumentWindow.all];
    const showing = windows.find(({ state }) => state.path === path);
    const target =
      showing ??
      windows.find(({ state, openDialogs }) => state.blank && openDialogs === 0) ??
      new DocumentWindow();
    if (!showing) {
      target.state = { ...target.state, blank: false };
      target.send({ type: 'open', file: target.grants.add({ path, use: 'open' }) });
    }
    target.raise();
  }

  raise(): void {
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
  }

  send(event: HostEvent): void {
    if (this.queue) this.queue.push(event);
    else this.window.webContents.send(CHANNELS.event, event);
  }

  markReady(): void {
    const waiting = this.queue ?? [];
    this.queue = undefined;
    for (const event of waiting) this.send(event);
  }

  describe(state: DocumentState): void {
    this.state = state;
    this.window.setTitle(`${state.modified ? '• ' : ''}${state.name} – ${app.name}`);
    if (process.platform !== 'darwin') return;
    this.window.setDocumentEdited(state.modified);
    this.window.setRepresentedFilename(state.path ?? '');
  }

  /** The new page gets a new recovery id, so it finds the old page's work and offers it. */
  private restartPage(reason: string): void {
    if (reason === 'clean-exit') return;
    log(`The page of a window ended: ${reason}.`);
    this.queue = [];
    this.isTyping = false;
    this.recoveryId = randomUUID();
    this.describe(BLANK);
    void this.writes.discardAll();
    if (Date.now() - this.lastCrash > CRASH_LOOP_MS) this.window.webContents.reload();
    this.lastCrash = Date.now();
  }
}
