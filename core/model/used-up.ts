// The inputs of a Boolean stay in the document, to be edited, but are no part of the model that is measured or exported.
import { cachedByIdentity } from '../support/cache.ts';
import type { ModelDocument } from './document.ts';
import { removeShapes } from './edit.ts';

/** For measuring and exporting only: what was made from them loses its recipe. The same document where there are none. */
export const withoutUsedUp = cachedByIdentity((document: ModelDocument): ModelDocument => {
  const ids = document.patches.filter(({ usedUp }) => usedUp).map(({ id }) => id);
  return ids.length > 0 ? removeShapes(document, ids) : document;
});
