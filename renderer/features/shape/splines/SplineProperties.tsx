import { useMemo, type ReactElement } from 'react';
import { attempted } from '../../../../core/commands/objects/attempt.ts';
import { arrangeShapes } from '../../../../core/commands/splines/arrange.ts';
import { isSpline, splineOfObject } from '../../../../core/commands/splines/live-spline.ts';
import { handleCount, isUniform } from '../../../../core/construct/splines/axis.ts';
import { waysOf } from '../../../../core/construct/splines/spline.ts';
import type { LiveObject } from '../../../../core/model/objects.ts';
import { soleObject, touchedShapes } from '../../../../core/model/selection.ts';
import { ArgumentFields } from '../../../fields/ArgumentFields.tsx';
import { Row, Section } from '../../../fields/controls.tsx';
import { useEditor } from '../../../state/editor.ts';
import { CommandButtons } from '../../seams/CommandButtons.tsx';

const EDITS = ['insertRow', 'removeRow', 'creaseRow', 'elevate', 'rebuildSpline'];
const CONVERSIONS = ['editAsSpline', 'rebuildSpline'];

/** Finding out whether more shapes than this make a grid would hold up a click. */
const MOST_ARRANGED = 300;

export function SplinePanel({ object }: { readonly object: LiveObject }): ReactElement {
  const document = useEditor((state) => state.document);
  const spline = useMemo(() => attempted(() => splineOfObject(document, object)), [document, object]);
  const axes = spline && waysOf(spline).map((way) => spline.axes[way]);
  return (
    <>
      {spline && axes && (
        <Row label="Handles">
          {axes.map(handleCount).join(' × ')}
          {spline.control.weights && ', weighted'}
          {!axes.every(isUniform) && ', uneven knots'}
        </Row>
      )}
      <ArgumentFields object={object} />
      <CommandButtons names={EDITS} />
    </>
  );
}

/** Offers to make a spline of several selected shapes that lie in a grid or a chain. */
export function SplineOffer(): ReactElement | null {
  const selection = useEditor((state) => state.selection);
  const isLiveSpline = useEditor(({ document }) => {
    const object = soleObject(selection, document);
    return object !== undefined && isSpline(object);
  });
  // Edits seldom change what touches, so this is asked once for each selection.
  const isGrid = useMemo(() => {
    if (isLiveSpline || selection.shapes.length < 2) return false;
    const { document } = useEditor.getState();
    const shapes = touchedShapes(selection, document);
    return shapes.length <= MOST_ARRANGED && attempted(() => arrangeShapes(document, shapes)) !== undefined;
  }, [selection, isLiveSpline]);
  return isGrid ? (
    <Section title="Shape by Handles">
      <CommandButtons names={CONVERSIONS} />
    </Section>
  ) : null;
}
