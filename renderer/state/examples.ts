import { strToU8, unzipSync } from 'fflate';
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
  /** Gives a `data:` URL. */
  readonly loadBuilt: (() => Promise<string>) | undefined;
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
  query: '?inline',
  import: 'default',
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
    return { name, title, picture: pictures[beside('webp')], load, loadBuilt: archives[beside('zip')] };
  })
  .sort((a, b) => rankOf(a) - rankOf(b));

/** Called with its name once an example is on screen. */
export const exampleListeners = new Set<(name: string) => void>();

const MODEL = 'model.patchwright';

function modelIn(archive: string): Work {
  const packed = strToU8(atob(archive.slice(archive.indexOf(',') + 1)), true);
  return { fileName: MODEL, bytes: unzipSync(packed)[MODEL] };
}

export async function openExample({ name, title, load, loadBuilt }: Example): Promise<void> {
  const text = await load();
  const steps: Step[] = JSON.parse(text);
  const work = loadBuilt ? modelIn(await loadBuilt()) : { script: { name, text } };
  const { document } = (await makeDocument(`Opening ${title}`, work)) ?? {};
  if (!document || !(await mayDropDocument())) return;
  await showDocument(title, document, steps, { name: title, file: undefined, saved: document });
  for (const listener of exampleListeners) listener(name);
}
