import type { Step } from '../../core/commands/framework/command.ts';
import { stemOf } from '../../core/formats/file-names.ts';
import { showDocument, makeDocument } from './opening.ts';
import { mayDropDocument } from './saving.ts';

export interface Example {
  readonly name: string;
  readonly title: string;
  readonly picture: string | undefined;
  load(): Promise<string>;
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

/** Each `assets/examples/NAME.json` is a script, with its picture beside it. */
export const EXAMPLES: readonly Example[] = Object.entries(scripts).map(([path, load]) => {
  const name = stemOf(path);
  const title = name.replaceAll('-', ' ').replace(/^./, (first) => first.toUpperCase());
  return { name, title, picture: pictures[path.replace(/json$/, 'webp')], load };
});

export async function openExample({ name, title, load }: Example): Promise<void> {
  const text = await load();
  const steps: Step[] = JSON.parse(text);
  const { document } = (await makeDocument(`Building ${title}`, { script: { name, text } })) ?? {};
  if (document && (await mayDropDocument()))
    await showDocument(title, document, steps, { name: title, file: undefined, saved: document });
}
