import type { ReactElement } from 'react';
import { isClipped, useClipping } from '../state/clipping.ts';
import type { Pane } from '../state/view.ts';
import { useLabels, type Label } from '../viewport/labels.ts';

const MOST_LABELS = 150;

/** Only one label is shown in a cell of this many pixels. */
const CELL = { width: 34, height: 22 } as const;

/** In pixels, a little more than a dimension's label takes. */
const TEXT = { letter: 6.5, margin: 8, line: 17 } as const;

interface Placed {
  readonly label: Label;
  readonly x: number;
  y: number;
  readonly depth: number;
  readonly key: string;
}

/** A dimension's label is wider than a cell. One that would cover another moves down. */
function stack(labels: readonly Placed[]): void {
  const rightOf = ({ x, label }: Placed): number => x + TEXT.margin + TEXT.letter * label.text.length;
  const downward = labels.filter(({ label }) => label.tone === 'dimension').sort((a, b) => a.y - b.y);
  downward.forEach((lower, at) => {
    for (const upper of downward.slice(0, at))
      if (lower.x < rightOf(upper) && upper.x < rightOf(lower))
        lower.y = Math.max(lower.y, upper.y + TEXT.line);
  });
}

export function Labels({ pane: { projector } }: { readonly pane: Pane }): ReactElement {
  const sets = useLabels();
  const { plane } = useClipping();
  const cells = new Map<number, Placed>();
  for (const [owner, labels = []] of Object.entries(sets)) {
    labels.forEach((label, index) => {
      const seen = plane && isClipped(label.position) ? undefined : projector.project(label.position);
      if (!seen || seen.x < 0 || seen.y < 0 || seen.x > projector.width || seen.y > projector.height) return;
      const place = Math.floor(seen.x / CELL.width) * projector.height + Math.floor(seen.y / CELL.height);
      const cell = label.tone === 'beside' ? -1 - place : place;
      if (seen.depth < (cells.get(cell)?.depth ?? Infinity))
        cells.set(cell, { label, ...seen, key: `${owner} ${index}` });
    });
  }
  const shown = [...cells.values()].sort((a, b) => a.depth - b.depth).slice(0, MOST_LABELS);
  stack(shown);
  return (
    <div className="labels">
      {shown
        .filter(({ label }) => label.isVisible?.(projector) ?? true)
        .map(({ label: { text, title, tone, onClick }, x, y, key }) => {
          const look = {
            className: `label ${tone ?? ''}`,
            title,
            style: { left: Math.round(x), top: Math.round(y) },
          };
          return onClick ? (
            <button
              key={key}
              {...look}
              tabIndex={-1}
              onPointerDown={(event) => event.button === 0 && event.stopPropagation()}
              onClick={onClick}
            >
              {text}
            </button>
          ) : (
            <span key={key} {...look}>
              {text}
            </span>
          );
        })}
    </div>
  );
}
