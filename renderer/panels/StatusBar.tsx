import { useLayoutEffect, useRef, type ReactElement } from 'react';
import { subtract } from '../../core/math/vec3.ts';
import { faceAt } from '../../core/model/bodies.ts';
import type { ModelDocument } from '../../core/model/document.ts';
import { modelBounds } from '../../core/model/measures.ts';
import { ownerOf } from '../../core/model/objects.ts';
import { withoutUsedUp } from '../../core/model/used-up.ts';
import { cachedByIdentity } from '../../core/support/cache.ts';
import { counted, roundedNumber } from '../../core/support/text.ts';
import { FEATURES } from '../features/all.ts';
import { useEditor, type EditorState } from '../state/editor.ts';
import { activeMode } from '../state/modes.ts';
import { usePointer } from '../state/pointer.ts';
import { useRunning } from '../state/running-command.ts';
import { useSettledDocument } from '../state/settled-document.ts';

const ITEMS = FEATURES.flatMap(({ statusItems = [] }) => statusItems);

const sizeText = cachedByIdentity((document: ModelDocument): string => {
  const bounds = modelBounds(withoutUsedUp(document));
  const sides = bounds ? subtract(bounds.max, bounds.min) : [];
  const longest = Math.max(...sides);
  // Rounded beside the longest side, so that a flat model's noise reads as 0.
  return `${sides.map((side) => roundedNumber(longest + side === longest ? 0 : side)).join(' × ')} ${document.unit}`.trim();
});

function nextStep({ document, selection }: EditorState): string {
  if (document.patches.length + document.curves.length === 0)
    return 'Start with a tool on the left, such as Box or Draw Curve, or drop a file here.';
  if (selection.points.length + selection.handles.length > 0)
    return 'Drag a point or an arrow, nudge with the arrow keys, or type coordinates on the right.';
  if (selection.trims.length > 0)
    return 'Round this edge, or extrude, loft or blend from it. Shift+click adds another.';
  if (selection.shapes.length > 0 && ownerOf(document, selection.shapes[0]))
    return 'Drag a handle, or change a value on the right. All that is made from it follows.';
  if (selection.shapes.length > 0 && faceAt(document, selection.shapes[0]))
    return 'Move it by the arrows. A second click takes one face, which Untrim makes editable.';
  if (selection.edges.length > 0)
    return 'Shift+click another edge to join or blend, or drag the arrows to move this one.';
  if (selection.shapes.length > 0)
    return 'Drag a control point to shape it. Shift+click adds to the selection.';
  return 'Click an object to see its handles. Right-drag orbits, and the wheel zooms.';
}

/** A drag's readout changes at every step, so it is written without React. */
function Hint(): ReactElement {
  const element = useRef<HTMLSpanElement>(null);
  const idle = useEditor((state) => activeMode()?.hint() ?? nextStep(state));
  const pointing = usePointer(({ tool }) => tool?.hint);
  const commanding = useRunning(
    ({ running }) => running && (running.waiting?.prompt ?? 'Enter applies, Esc cancels.'),
  );
  const hint = pointing ?? commanding ?? idle;
  useLayoutEffect(() => {
    const text = new Text(usePointer.getState().readout ?? hint);
    element.current?.replaceChildren(text);
    return usePointer.subscribe(({ readout }, before) => {
      if (readout !== before.readout) text.data = readout ?? hint;
    });
  }, [hint]);
  return <span ref={element} className="hint" />;
}

export function StatusBar(): ReactElement {
  const document = useSettledDocument();
  const { patches, curves } = withoutUsedUp(document);
  return (
    <footer className="status-bar">
      <Hint />
      {ITEMS.map((Item, at) => (
        <Item key={at} />
      ))}
      <span>
        {[
          counted(patches.length, 'patch'),
          ...(curves.length > 0 ? [counted(curves.length, 'curve')] : []),
        ].join(', ')}
      </span>
      <span title="The model's size along X, Y and Z">{sizeText(document)}</span>
    </footer>
  );
}
