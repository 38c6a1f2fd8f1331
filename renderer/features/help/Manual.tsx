import { useEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import Markdown from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { stemOf } from '../../../core/formats/file-names.ts';

const texts = import.meta.glob<string>('../../../docs/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const pictures = import.meta.glob<string>(['../../../docs/images/*', '!**/modeler.png'], {
  query: '?url',
  import: 'default',
  eager: true,
});

const PAGES = new Map(Object.entries(texts).map(([path, text]) => [stemOf(path), text]));

/** The contents page is a heading for each part, with a list of links under it. */
const PARTS = (PAGES.get('README') ?? '')
  .split(/^## /m)
  .slice(1)
  .map((part) => ({
    heading: part.slice(0, part.indexOf('\n')).trim(),
    pages: [...part.matchAll(/\[(.*)\]\((.*)\.md\)/g)].map(([, title, page]) => ({ title, page })),
  }));

interface Place {
  readonly page: string;
  readonly anchor?: string;
}

/** A heading's anchor, as GitHub makes it. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replaceAll(/[^\p{L}\d -]/gu, '')
    .replaceAll(' ', '-');
}

/** The user's pages of docs/, inside the app. A link to a page for contributors is plain text here. */
export default function Manual(): ReactElement {
  const [place, setPlace] = useState<Place>({ page: 'tutorial' });
  const [search, setSearch] = useState('');
  const article = useRef<HTMLElement>(null);
  const { page } = place;
  const words = search.toLowerCase().split(/\s+/);
  const isFound = (name: string): boolean => {
    const text = PAGES.get(name)?.toLowerCase() ?? '';
    return words.every((word) => text.includes(word));
  };
  const parts = PARTS.map((part) => ({
    ...part,
    pages: part.pages.filter((entry) => isFound(entry.page)),
  })).filter(({ pages }) => pages.length > 0);

  useEffect(() => {
    const headings = [...(article.current?.querySelectorAll('h2, h3') ?? [])];
    headings.find(({ textContent }) => anchorOf(textContent) === place.anchor)?.scrollIntoView();
  }, [place]);

  const link = ({ href = '', children }: { href?: string; children?: ReactNode }): ReactElement => {
    const [path, anchor] = href.split('#');
    const target = path === '' ? page : path.replace(/\.md$/, '');
    return PAGES.has(target) ? (
      <button className="link" onClick={() => setPlace({ page: target, anchor })}>
        {children}
      </button>
    ) : (
      <span>{children}</span>
    );
  };
  return (
    <div className="manual">
      <nav aria-label="Pages">
        <input
          type="search"
          aria-label="Search the manual"
          placeholder="Search"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        {parts.map(({ heading, pages }) => (
          <div key={heading} role="group" aria-label={heading}>
            <h3>{heading}</h3>
            {pages.map((entry) => (
              <button
                key={entry.page}
                aria-current={entry.page === page && 'page'}
                onClick={() => setPlace(entry)}
              >
                {entry.title}
              </button>
            ))}
          </div>
        ))}
        {parts.length === 0 && <p className="muted">No page has these words.</p>}
      </nav>
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- so that the keyboard can scroll it */}
      <article key={page} ref={article} tabIndex={0}>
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
