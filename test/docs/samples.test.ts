// Runs what the manual tells its reader to type. The library's samples need the packed package: see package.spec.ts.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { allShapes } from '../../core/model/document.ts';
import { documentBytes } from '../e2e/support/editing.ts';
import { patchwright, scratch } from '../support/cli.ts';
import { readPath } from '../support/files.ts';
import { splineNetwork } from '../support/spline-network.ts';

const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true }).flatMap((file) => (file.endsWith('.md') ? `docs/${file}` : [])),
];
const textOf = (page) => readFileSync(page, 'utf8');
const blocksOf = (page, language) =>
  [...textOf(page).matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, 'g'))].map(([, block]) => block);
const scriptsOf = (page) => blocksOf(page, 'json').filter((block) => block.startsWith('['));
const callsOf = (page) =>
  blocksOf(page, 'sh').flatMap((block) => block.match(/(?<=^patchwright ).*/gm) ?? []);

/** The files that the samples take their reader to have. */
function readersFolder() {
  const { file } = scratch();
  for (const name of ['hull', 'model']) file(`${name}.patchwright`, documentBytes(splineNetwork(3, 1)));
  file('heights.csv', '0,1,2,1\n1,3,4,2\n2,4,6,3\n1,2,3,1\n');
  return file;
}

async function expectSuccess(args) {
  const { code, error } = await patchwright(...args);
  expect(code, `${args.join(' ')}\n${error}`).toBe(0);
}

describe('the manual', () => {
  it.each(PAGES.filter((page) => callsOf(page).length > 0))(
    'has command lines that work in %s',
    async (page) => {
      const file = readersFolder();
      for (const call of callsOf(page)) {
        const words = call.split(' ');
        // A page's script is the file that its command line runs.
        if (words[0] === 'run') file(words[1], scriptsOf(page)[0]);
        await expectSuccess(words.map((word) => (/^[a-z]+\.\w+$/.test(word) ? file(word) : word)));
        if (words.includes('-o')) expect(existsSync(file(words[words.indexOf('-o') + 1]))).toBe(true);
      }
    },
  );

  it.each(PAGES.filter((page) => scriptsOf(page).length > 0))('has scripts that work in %s', async (page) => {
    const file = readersFolder();
    const [model, result] = [file('model.patchwright'), file('result.patchwright')];
    for (const script of scriptsOf(page)) {
      await expectSuccess(['run', file('script.json', script), model, '-o', result]);
      expect(allShapes(readPath(result).document)).not.toEqual(allShapes(readPath(model).document));
    }
  });

  it('lists each of its pages in the contents, under its title', () => {
    const listed = [...textOf('docs/README.md').matchAll(/^- \[(.*)\]\((.*)\)/gm)].map(
      ([, ...entry]) => entry,
    );
    const present = readdirSync('docs')
      .filter((file) => file.endsWith('.md') && file !== 'README.md')
      .map((file) => [/^# (.*)/m.exec(textOf(`docs/${file}`))[1], file]);
    expect(Object.fromEntries(listed)).toEqual(Object.fromEntries(present));
  });

  it('shows a document that opens', () => {
    const [sample] = blocksOf('docs/document-format.md', 'json');
    expect(readPath(scratch().file('sample.patchwright', sample)).document.patches[0].name).toBe('Saddle');
  });

  it.each(PAGES)('has links that lead somewhere in %s', (page) => {
    const anchorsOf = (path) =>
      (textOf(path).match(/(?<=^#+ ).*/gm) ?? []).map((heading) =>
        heading
          .toLowerCase()
          .replaceAll(/[^\p{L}\d -]/gu, '')
          .replaceAll(' ', '-'),
      );
    const broken = [...textOf(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
      ([, to, anchor]) => {
        const path = to ? join(dirname(page), to) : page;
        return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});
