import { createElement, useMemo, type ReactElement } from 'react';
import { findKind } from '../../../core/commands/objects/kind.ts';
import { soleObject } from '../../../core/model/selection.ts';
import { ArgumentFields } from '../../fields/ArgumentFields.tsx';
import { Message } from '../../fields/Message.tsx';
import { Row, Section, TextField } from '../../fields/controls.tsx';
import { changeObject, selectObject } from '../../state/editing-objects.ts';
import { useEditor } from '../../state/editor.ts';
import { usePointer } from '../../state/pointer.ts';
import { perform } from '../../state/steps.ts';
import { toggleBezierPoints } from '../../tools/bezier-points.ts';
import { listsInputs, objectPanels } from '../object-panels.ts';
import { ObjectInputs } from './ObjectInputs.tsx';

/** The recipe of the selected live object. */
export function ObjectProperties(): ReactElement | null {
  const document = useEditor((state) => state.document);
  const selection = useEditor((state) => state.selection);
  const showsBezierPoints = usePointer((state) => state.showsBezierPoints);
  const object = useMemo(() => soleObject(selection, document), [selection, document]);
  if (!object) return null;
  return (
    <Section key={object.id} title={findKind(object.command)?.title ?? 'Object'}>
      {object.failure && <Message level="warning" text={`${object.failure} This is its last good shape.`} />}
      <Row label="Name">
        <TextField label="Name" value={object.name} onChange={(name) => changeObject(object, { name })} />
      </Row>
      {createElement(objectPanels.get(object.command) ?? ArgumentFields, { object })}
      {!listsInputs.has(object.command) && <ObjectInputs object={object} />}
      {object.placement && (
        <p className="muted">It has been placed as a whole. These values are from before that.</p>
      )}
      <div className="buttons">
        <button
          className="button"
          aria-pressed={showsBezierPoints}
          title="Shows its control points. Moving one frees it. (F10)"
          onClick={toggleBezierPoints}
        >
          Bézier Points
        </button>
        <button
          className="button"
          title="Drops the recipe. The pieces keep their joins, and show their control points."
          onClick={() =>
            perform([{ command: 'freeObject', object: { id: object.id } }]).then(
              (done) => done && selectObject(object),
            )
          }
        >
          Free
        </button>
      </div>
    </Section>
  );
}
