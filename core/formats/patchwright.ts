import { readDocument } from './document/read.ts';
import { writeDocument } from './document/write.ts';
import { DOCUMENT_EXTENSION } from './file-names.ts';
import type { ExactFormat } from './format.ts';

/** The document itself: everything, to the last bit. */
export const PATCHWRIGHT: ExactFormat = {
  title: 'Patchwright document',
  extensions: [DOCUMENT_EXTENSION],
  recognises: (head) => /^\s*\{/.test(head),
  read: (file) => ({ document: readDocument(file), warnings: [], statesUnit: true }),
  write: (document) => ({ chunks: writeDocument(document), warnings: [] }),
};
