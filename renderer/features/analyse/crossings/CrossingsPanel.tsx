import type { ReactElement } from 'react';
import { counted } from '../../../../core/support/text.ts';
import { Message } from '../../../fields/Message.tsx';
import { useEditor } from '../../../state/editor.ts';
import { openPanel } from '../../../state/interface.ts';
import { cancelCommand } from '../../../state/running-command.ts';
import { frameBounds } from '../../../state/view.ts';
import { useCrossings } from './watch.ts';

export const CROSSINGS_PANEL = 'crossings';

const MOST_LISTED = 50;

export function showCrossings(): void {
  cancelCommand();
  openPanel(CROSSINGS_PANEL);
}

export function CrossingsPanel(): ReactElement {
  const { places, document, fault } = useCrossings();
  const isCurrent = useEditor((state) => state.document === document);
  if (fault) return <Message level="error" text={fault} />;
  if (places.length === 0)
    return <p className="muted">{isCurrent ? 'No surface or wall passes through itself.' : 'Searching…'}</p>;
  return (
    <div className="crossings" aria-busy={!isCurrent}>
      {places.slice(0, MOST_LISTED).map(({ text, bounds, point }) => (
        <Message
          key={String(point)}
          level="warning"
          text={text}
          buttons={[{ title: 'Show', run: () => frameBounds(bounds) }]}
        />
      ))}
      {places.length > MOST_LISTED && (
        <p className="muted">And {counted(places.length - MOST_LISTED, 'other place')}.</p>
      )}
    </div>
  );
}

export function CrossingsStatus(): ReactElement | undefined {
  const count = useCrossings(({ places }) => places.length);
  const hasFailed = useCrossings(({ fault }) => fault !== undefined);
  if (count === 0 && !hasFailed) return undefined;
  return (
    <span>
      <button className="link crossings-status" title="List the places" onClick={showCrossings}>
        {hasFailed ? 'Not checked for self-intersections' : counted(count, 'self-intersection')}
      </button>
    </span>
  );
}
