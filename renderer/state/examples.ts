import { unzipSync } from 'fflate';
import type { Step } from '../../core/commands/framework/command.ts';
import { stemOf } from '../../core/formats/file-names.ts';
import type { Work } from '../session/messages.ts';
import { showDocument, makeDocument } from './opening.ts';
import { mayDropDocument } from './saving.ts';

export interface Example {
  readonly name: string;
  readonly title: string;
  readonly picture: string | undefined;
  load(): Promise<string>;
  /** The URL of its result, zipped. */
  readonly archive: string | undefined;
}

const scripts = import.meta.glob<string>('../../assets/examples/*.json', {
  query: '?raw',
  import: 'default',
});
const pictures = import.meta.glob<string>('../../assets/examples/*.webp', {
  query: '?url',
  import: 'default',
  eager: true,
});

const archives = import.meta.glob<string>('../../assets/examples/*.zip', {
  query: '?url',
  import: 'default',
  eager: true,
});

/** These come first. */
const LEADING = ['teapot', 'mouse', 'wing', 'propeller'];
const rankOf = ({ name }: Example): number =>
  LEADING.includes(name) ? LEADING.indexOf(name) : LEADING.length;

/** Each `assets/examples/NAME.json` is a script, with its picture beside it, and its result if it is slow to build. */
export const EXAMPLES: readonly Example[] = Object.entries(scripts)
  .map(([path, load]): Example => {
    const name = stemOf(path);
    const title = name.replaceAll('-', ' ').replace(/^./, (first) => first.toUpperCase());
    const beside = (extension: string): string => path.replace(/json$/, extension);
    return { name, title, picture: pictures[beside('webp')], load, archive: archives[beside('zip')] };
  })
  .sort((a, b) => rankOf(a) - rankOf(b));

/** Called with its name once an example is on screen. */
export const exampleListeners = new Set<(name: string) => void>();

const MODEL = 'model.patchwright';

async function modelIn(archive: string): Promise<Work> {
  const packed = new Uint8Array(await (await fetch(archive)).arrayBuffer());
  return { fileName: MODEL, bytes: unzipSync(packed)[MODEL] };
}

export async function openExample({ name, title, load, archive }: Example): Promise<void> {
  const text = await load();
  const steps: Step[] = JSON.parse(text);
  const work = archive ? await modelIn(archive) : { script: { name, text } };
  const { document } = (await makeDocument(`Opening ${title}`, work)) ?? {};
  if (!document || !(await mayDropDocument())) return;
  await showDocument(title, document, steps, { name: title, file: undefined, saved: document });
  for (const listener of exampleListeners) listener(name);
}
