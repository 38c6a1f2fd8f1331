import { useEffect, useLayoutEffect, useRef, useState, type ReactElement } from 'react';
import { runAction, type Action } from '../actions/action.ts';
import { shortcutText } from '../actions/shortcuts.ts';
import { useEditor } from '../state/editor.ts';
import { useInterface } from '../state/interface.ts';
import { useNotices } from '../state/notices.ts';
import { usePointer } from '../state/pointer.ts';
import { useRunning } from '../state/running-command.ts';
import { activePane, useView } from '../state/view.ts';
import { isDragging } from '../tools/pointer-machine.ts';
import { barPlace } from './bar-place.ts';
import { suggestions } from './suggestions.ts';

/** The bar comes when the model and the view have been still for this long, so it costs a drag nothing. */
const REST_MS = 250;

const NONE: readonly Action[] = [];

function isAtWork(): boolean {
  const { tool, box } = usePointer.getState();
  return Boolean(
    useRunning.getState().running ??
    useInterface.getState().panel ??
    useEditor.getState().preview ??
    tool ??
    box,
  );
}

/** The suggestions, while the user is not in the middle of something. */
function useSuggestionsAtRest(): readonly Action[] {
  const [actions, setActions] = useState(NONE);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const show = (): void => {
      if (isDragging()) timer = setTimeout(show, REST_MS);
      else if (!isAtWork()) setActions(suggestions());
    };
    const wait = (): void => {
      setActions(NONE);
      clearTimeout(timer);
      timer = setTimeout(show, REST_MS);
    };
    const stops = [
      useEditor.subscribe((now, before) => (now.preview && before.preview) ?? wait()),
      useNotices.subscribe(wait),
      useView.subscribe(wait),
      useRunning.subscribe(wait),
      useInterface.subscribe(wait),
      usePointer.subscribe((now, before) => (now.tool !== before.tool || now.box !== before.box) && wait()),
    ];
    return () => {
      clearTimeout(timer);
      for (const stop of stops) stop();
    };
  }, []);
  return actions;
}

/** What suits the selection, beside it. */
export function SelectionBar(): ReactElement | null {
  const actions = useSuggestionsAtRest();
  const bar = useRef<HTMLDivElement>(null);

  // Its place depends on its size, which is known only once it is laid out.
  useLayoutEffect(() => {
    if (!bar.current || actions.length === 0) return;
    const pane = activePane();
    const [notices, viewport] = [document.querySelector('.notices'), bar.current.parentElement].map(
      (element) => element?.getBoundingClientRect().top ?? 0,
    );
    const { left, top } = barPlace(pane, bar.current.getBoundingClientRect(), notices - viewport - pane.top);
    bar.current.style.translate = `${Math.round(pane.left + left)}px ${Math.round(pane.top + top)}px`;
  }, [actions]);

  if (actions.length === 0) return null;
  return (
    <div ref={bar} className="selection-bar" role="group" aria-label="For the selection">
      {actions.map((action) => (
        <button
          key={action.id}
          aria-label={`${action.title}, for the selection`}
          title={action.shortcuts?.[0] && shortcutText(action.shortcuts[0])}
          onClick={() => runAction(action)}
        >
          {action.icon && <action.icon size={15} strokeWidth={1.6} aria-hidden="true" />}
          {action.title}
        </button>
      ))}
    </div>
  );
}
