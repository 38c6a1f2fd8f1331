import { EMPTY_DOCUMENT, type ModelDocument } from '../../core/model/document.ts';
import { differenceOf } from './difference.ts';
import type { Request, Version } from './messages.ts';

/** Which of the interface's documents one worker has too, and under what numbers. */
export class SharedDocuments {
  private readonly versions = new Map<ModelDocument, Version>([[EMPTY_DOCUMENT, 0]]);
  private lastVersion: Version = 0;
  /** A preview, which may yet be committed. */
  private newest = EMPTY_DOCUMENT;
  private lastStart = EMPTY_DOCUMENT;

  /** What a request must say for the worker to start from `document`. It forgets all that is not in `history`. */
  handOver(document: ModelDocument, history: ReadonlySet<ModelDocument>): Omit<Request, 'work'> {
    const known = this.versions.get(document);
    const start = known ?? ++this.lastVersion;
    const supply =
      known === undefined
        ? { from: this.versions.get(this.lastStart) ?? 0, difference: differenceOf(this.lastStart, document) }
        : undefined;
    this.versions.set(document, start);
    this.lastStart = document;
    const forget: Version[] = [];
    for (const [each, version] of this.versions) {
      if (version === 0 || each === document || each === this.newest || history.has(each)) continue;
      this.versions.delete(each);
      forget.push(version);
    }
    return { start, supply, result: ++this.lastVersion, forget };
  }

  /** The worker has made this document, and keeps it. */
  add(document: ModelDocument, version: Version): void {
    this.versions.set(document, version);
    this.newest = document;
  }
}
