import type { FileFilter, FileRef, HostEvent, MenuModel, Payload, Recovery, SaveAnswer } from './protocol.ts';

export type Blocks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/**
 * A `document` keeps its previous version and is checked for changes by other programs. `materials` writes
 * the .mtl beside the chosen file.
 */
export type WriteRole = Payload<'beginWrite'>['role'];

export interface RecoveryStore {
  write(name: string, file: FileRef | undefined, blocks: Blocks): Promise<void>;
  clear(): Promise<void>;
  /** The work of windows that are gone, newest first. */
  list(): Promise<Recovery[]>;
  /** Makes the entry this window's own, so that it lasts until the work is saved or dropped. */
  take(id: string): Promise<{ bytes: Uint8Array; file: FileRef | undefined }>;
  discard(id: string): Promise<void>;
}

/** The renderer's only way out. Failures are thrown as `UserError`s. */
export interface Host {
  readonly kind: 'desktop' | 'browser';
  readonly isMac: boolean;
  readonly recovery: RecoveryStore;
  /** Events are held back until this is called. */
  listen(listener: (event: HostEvent) => void): void;
  chooseFile(title: string, filters: FileFilter[]): Promise<FileRef | undefined>;
  acceptDropped(file: File): Promise<FileRef>;
  readFile(file: FileRef): Promise<Uint8Array>;
  recentFiles(): Promise<FileRef[]>;
  chooseTarget(title: string, suggestedName: string, filters: FileFilter[]): Promise<FileRef | undefined>;
  /** All or nothing: if `blocks` throws, the file stays as it was. False when the user declined. */
  writeFile(file: FileRef, role: WriteRole, blocks: Blocks): Promise<boolean>;
  describeDocument(state: Payload<'describeDocument'>): void;
  /** Without these the renderer draws the menus, asks the question and reuses the window itself. */
  readonly native?: {
    setMenus(menus: MenuModel[]): void;
    /** Whether the keyboard is in a text field, which then gets the Edit menu's keys. */
    setTyping(isTyping: boolean): void;
    askToSave(name: string): Promise<SaveAnswer>;
    openWindow(file?: FileRef): void;
    answerClose(close: boolean): void;
    /** Raises the page's own clipboard event. */
    editText(verb: Payload<'editText'>): void;
    showLog(): void;
  };
  log(text: string): void;
}
