import type { Chunks } from './format.ts';

const BLOCK_CHARACTERS = 1 << 20;

/** The same content as blocks of bytes. Short pieces of text are gathered to about a megabyte. */
export function* byteBlocks(chunks: Chunks): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let pending = '';
  for (const chunk of chunks) {
    const isText = typeof chunk === 'string';
    if (isText) pending += chunk;
    if (pending.length >= (isText ? BLOCK_CHARACTERS : 1)) {
      yield encoder.encode(pending);
      pending = '';
    }
    if (!isText) yield chunk;
  }
  if (pending) yield encoder.encode(pending);
}

/** The whole content at once. */
export function joinedBytes(chunks: Chunks): Uint8Array {
  const blocks = [...byteBlocks(chunks)];
  const bytes = new Uint8Array(blocks.reduce((sum, { length }) => sum + length, 0));
  blocks.reduce((at, block) => {
    bytes.set(block, at);
    return at + block.length;
  }, 0);
  return bytes;
}
