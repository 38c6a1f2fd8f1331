import { useEffect, type ReactElement } from 'react';
import { useEditor } from '../../../../state/editor.ts';
import { closePanel } from '../../../../state/interface.ts';
import { takeUpTool } from '../../../../state/pointer.ts';
import { showRubberBand } from '../rubber-band.ts';
import { INSERT_TOOL } from './insert-tool.ts';
import { selectedCurve } from './selected-curve.ts';

function onKey({ key, target }: KeyboardEvent): void {
  if (key === 'Enter' && target instanceof Element && target.matches('body, .pane')) closePanel();
}

/** Holds the tool that inserts points, for as long as a drawn curve is selected. */
export function InsertPanel(): ReactElement {
  const name = useEditor(() => selectedCurve()?.name);
  useEffect(() => {
    if (name === undefined) return closePanel();
    const putDown = takeUpTool(INSERT_TOOL);
    window.addEventListener('keydown', onKey);
    return () => {
      putDown();
      window.removeEventListener('keydown', onKey);
      showRubberBand([]);
    };
  }, [name]);
  return (
    <div className="fields">
      <p className="muted">
        Click {name} or its polygon to insert a point, or drag to place it at once. A click away from an open
        curve draws on from its end.
      </p>
      <div className="buttons">
        <button className="button primary" onClick={closePanel}>
          Done <kbd>Enter</kbd>
        </button>
      </div>
    </div>
  );
}
