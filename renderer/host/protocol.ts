// The messages between the renderer and the desktop's main process, which checks each against its schema.
import { z } from 'zod';

/** A file that the user chose. The renderer holds only the token; the path stays in the main process. */
export interface FileRef {
  readonly token: string;
  readonly name: string;
  readonly folder?: string;
}

/** Unsaved work that a window left behind. */
export interface Recovery {
  readonly id: string;
  readonly name: string;
  /** Milliseconds since 1970. */
  readonly time: number;
}

export type SaveAnswer = 'save' | 'discard' | 'cancel';

const LONGEST_TEXT = 20_000;
const text = z.string().max(LONGEST_TEXT);
const token = z.uuid();
const filters = z.array(z.object({ name: text, extensions: z.array(z.string().regex(/^(\w+|\*)$/)) }));
const nothing = z.undefined();

const menuItem = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('action'),
    id: text,
    label: text,
    /** In Electron's accelerator syntax. */
    shortcut: text.optional(),
    enabled: z.boolean(),
    checked: z.boolean().optional(),
  }),
  z.object({ type: z.enum(['separator', 'recent']) }),
]);
const menu = z.object({ label: text, items: z.array(menuItem) });

export type FileFilter = z.infer<typeof filters>[number];
export type MenuItemModel = z.infer<typeof menuItem>;
export type MenuModel = z.infer<typeof menu>;

export const REQUESTS = {
  ready: nothing,
  chooseFile: z.object({ title: text, filters }),
  chooseTarget: z.object({ title: text, suggestedName: text, filters }),
  readFile: z.object({ token }),
  recentFiles: nothing,
  beginWrite: z.object({ token, role: z.enum(['document', 'export', 'materials']) }),
  beginRecovery: z.object({ name: text, token: token.optional() }),
  writeBlock: z.object({ write: token, bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array) }),
  endWrite: z.object({ write: token, commit: z.boolean() }),
  clearRecovery: nothing,
  listRecoveries: nothing,
  takeRecovery: z.object({ id: token }),
  discardRecovery: z.object({ id: token }),
  describeDocument: z.object({
    name: text,
    modified: z.boolean(),
    blank: z.boolean(),
    token: token.optional(),
  }),
  setMenus: z.array(menu),
  setTyping: z.boolean(),
  askToSave: z.object({ name: text }),
  openWindow: z.object({ token: token.optional() }),
  answerClose: z.object({ close: z.boolean() }),
  editText: z.enum(['cut', 'copy', 'paste']),
  log: z.object({ text }),
  showLog: nothing,
} as const;

export type Method = keyof typeof REQUESTS;
export type Payload<Name extends Method> = z.infer<(typeof REQUESTS)[Name]>;

interface Results {
  chooseFile: FileRef | undefined;
  chooseTarget: FileRef | undefined;
  readFile: Uint8Array;
  recentFiles: FileRef[];
  /** Undefined when the user chose not to overwrite. */
  beginWrite: string | undefined;
  beginRecovery: string;
  listRecoveries: Recovery[];
  takeRecovery: { bytes: Uint8Array; file: FileRef | undefined };
  askToSave: SaveAnswer;
}
export type Result<Name extends Method> = Name extends keyof Results ? Results[Name] : void;

/** Electron rewrites the message of a thrown error, so failures travel as values. */
export type Reply<Value> = { readonly value: Value } | { readonly error: string };

export type HostEvent =
  | { readonly type: 'action'; readonly id: string }
  | { readonly type: 'open'; readonly file: FileRef }
  | { readonly type: 'close-requested' };

/** What the preload script gives the page, as `window.desktop`. */
export interface Bridge {
  readonly platform: string;
  request<Name extends Method>(method: Name, payload: Payload<Name>): Promise<Reply<Result<Name>>>;
  listen(listener: (event: HostEvent) => void): void;
  /** Takes a DOM `File`. Undefined when it is not a file on disk. */
  grantDropped(file: unknown): Promise<FileRef | undefined>;
}
