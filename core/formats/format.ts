import type { ModelDocument } from '../model/document.ts';

/**
 * A file's content in pieces, so that a large one never stands in memory whole. Text is UTF-8. A piece must not be
 * changed once it is given, since it may still be on its way to the disk while the next is made.
 */
export type Chunks = Iterable<string | Uint8Array>;

export interface SourceFile {
  /** As it appears in messages. */
  readonly name: string;
  readonly text: string;
}

export interface Reading {
  readonly document: ModelDocument;
  /** What was left out, approximated or guessed. */
  readonly warnings: readonly string[];
  /** False when the format has no unit, and the document's is only the default. */
  readonly statesUnit: boolean;
}

export interface Writing {
  readonly chunks: Chunks;
  /** What the format could not hold. */
  readonly warnings: readonly string[];
}

export interface WriteOptions {
  /** Writes few, simple faces: one for each smooth grid or flat region, and planes, cylinders and the like as such. */
  readonly mergeFaces?: boolean;
}

/** A format of exact geometry. Reading throws a `FileError`, and writing a `UserError`, before any output. */
export interface ExactFormat {
  readonly title: string;
  /** In lower case, without the dot; the first is the usual one. */
  readonly extensions: readonly string[];
  /** Whether the beginning of a file looks like this format, whatever the file is called. `whole` settles a doubt. */
  recognises?(head: string, whole: () => string): boolean;
  read?(file: SourceFile): Reading;
  /** In place of those two, for a format that need not be text. `isNamed` says that the file has its extension. */
  readonly binary?: {
    recognises(bytes: Uint8Array, isNamed: boolean): boolean;
    read(fileName: string, bytes: Uint8Array): Reading;
  };
  write?(document: ModelDocument, fileName: string, options?: WriteOptions): Writing;
}
