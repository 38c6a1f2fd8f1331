import type { ReactElement } from 'react';
import { worldCageOf } from '../../../../core/commands/cage/cage-object.ts';
import { MIRROR_OPTIONS } from '../../../../core/commands/cage/recipe.ts';
import type { LiveObject } from '../../../../core/model/objects.ts';
import { counted } from '../../../../core/support/text.ts';
import { ArgumentFields } from '../../../fields/ArgumentFields.tsx';
import { Choice, Row } from '../../../fields/controls.tsx';
import { useEditor } from '../../../state/editor.ts';
import { perform } from '../../../state/steps.ts';

const MIRRORS = MIRROR_OPTIONS.map(([value, label]) => ({ value, label }));

/** The shape that a cage started as, until it is modelled; after that only its mirror. */
export function CageProperties({ object }: { readonly object: LiveObject }): ReactElement {
  const document = useEditor((state) => state.document);
  const cage = worldCageOf(document, object);
  return (
    <>
      <ArgumentFields object={object} />
      {object.arguments.faceIds !== undefined && (
        <Row
          label="Mirror"
          hint="Keeps the cage symmetric across this axis. If it is not so, its positive side is used."
        >
          <Choice
            label="Mirror"
            options={MIRRORS}
            value={String(object.arguments.mirror)}
            onChange={(axis) => void perform([{ command: 'mirrorCage', object: { id: object.id }, axis }])}
          />
        </Row>
      )}
      {cage && (
        <p className="muted">
          {counted(cage.vertices.length, 'vertex')}, {counted(cage.faces.length, 'face')}
          {cage.creases.length > 0 && `, ${counted(cage.creases.length, 'creased edge')}`}
        </p>
      )}
    </>
  );
}
