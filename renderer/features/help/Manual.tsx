import { useState, type ReactElement, type ReactNode } from 'react';
import Markdown from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { stemOf } from '../../../core/formats/file-names.ts';

const texts = import.meta.glob<string>('../../../docs/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const pictures = import.meta.glob<string>('../../../docs/images/*', {
  query: '?url',
  import: 'default',
  eager: true,
});

/** These lead, in this order; the others follow by name. */
const LEADING = [
  'tutorial',
  'modelling',
  'objects',
  'splines',
  'cages',
  'joins',
  'trimmed-faces',
  'solids',
  'interpolation',
  'analysis',
  'meshing',
  'formats',
  'export',
];

const PAGES = new Map(Object.entries(texts).map(([path, text]) => [stemOf(path), text]));
const ORDER = [...new Set([...LEADING, ...PAGES.keys()])].filter((name) => PAGES.has(name));

/** The pages of docs/, inside the app. */
export default function Manual(): ReactElement {
  const [page, setPage] = useState(ORDER[0]);
  const link = ({ href = '', children }: { href?: string; children?: ReactNode }): ReactElement => {
    const target = stemOf(href.replace(/#.*/, ''));
    return PAGES.has(target) ? (
      <button className="link" onClick={() => setPage(target)}>
        {children}
      </button>
    ) : (
      <span>{children}</span>
    );
  };
  return (
    <div className="manual">
      <nav aria-label="Pages">
        {ORDER.map((name) => (
          <button key={name} aria-current={name === page && 'page'} onClick={() => setPage(name)}>
            {/^# (.*)/m.exec(PAGES.get(name) ?? '')?.[1]}
          </button>
        ))}
      </nav>
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- so that the keyboard can scroll it */}
      <article key={page} tabIndex={0}>
        <Markdown
          remarkPlugins={[remarkGfm]}
          components={{ a: link }}
          urlTransform={(url) => pictures[`../../../docs/${url}`] ?? url}
        >
          {PAGES.get(page)}
        </Markdown>
      </article>
    </div>
  );
}
