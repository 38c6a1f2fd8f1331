import { useEffect, useRef, type ReactElement } from 'react';
import { goToState, useEditor } from '../../state/editor.ts';
import { runAction } from '../../actions/action.ts';
import { saveScript } from '../file/save-script.ts';

/** Every state of the document. A click goes back or forward to it. */
export function HistoryPanel(): ReactElement {
  const { states, position } = useEditor((state) => state.history);
  const current = useRef<HTMLButtonElement>(null);
  useEffect(() => void current.current?.scrollIntoView({ block: 'nearest' }), [position]);
  return (
    <>
      <button className="button" onClick={() => runAction({ run: saveScript })}>
        Save steps as a script…
      </button>
      <ol className="history">
        {states.map(({ title }, at) => (
          <li key={at}>
            <button
              ref={at === position ? current : undefined}
              aria-current={at === position && 'step'}
              data-undone={at > position}
              onClick={() => goToState(at)}
            >
              <span className="muted">{at}</span> {title}
            </button>
          </li>
        ))}
      </ol>
    </>
  );
}
