import { readFileSync } from 'node:fs';
import { byteBlocks } from '../../core/formats/chunks.ts';
import { readModel, writeModel } from '../../core/formats/exact-formats.ts';

export const bytesOf = (chunks) => Buffer.concat([...byteBlocks(chunks)]);

export const textOf = (name, document, options) =>
  bytesOf(writeModel(name, document, options).chunks).toString();

export const readText = (name, text) => readModel(name, Buffer.from(text));

export const readPath = (path) => readModel(path, readFileSync(path));

/** Saved and opened again. */
export const reloaded = (document, name = 'model.patchwright') =>
  readText(name, textOf(name, document)).document;
