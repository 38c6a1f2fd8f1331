import type { ReactElement } from 'react';
import { shapeArguments } from '../../../../core/commands/framework/needs.ts';
import { touchedShapes } from '../../../../core/model/selection.ts';
import { roundedNumber } from '../../../../core/support/text.ts';
import { Row, Section } from '../../../fields/controls.tsx';
import { useEditor } from '../../../state/editor.ts';
import { startCommand } from '../../../state/running-command.ts';
import { perform } from '../../../state/steps.ts';

/** A wall exists only in the mesh, so this is where the selection shows that it has one. */
export function WallProperties(): ReactElement | undefined {
  const document = useEditor((state) => state.document);
  const selection = useEditor((state) => state.selection);
  const walled = touchedShapes(selection, document).filter(({ thickness }) => thickness);
  if (walled.length === 0) return undefined;
  const { thickness = 0 } = walled[0];
  const alike = walled.every((patch) => patch.thickness === thickness);
  return (
    <Section title="Wall">
      <Row label="Thickness" hint="The wall is added when a mesh is exported.">
        {alike
          ? `${roundedNumber(Math.abs(thickness))} ${document.unit}, ${thickness > 0 ? 'behind' : 'in front'}`
          : 'Mixed'}
      </Row>
      <div className="buttons">
        <button className="button" onClick={() => startCommand('thicken')}>
          Change…
        </button>
        <button
          className="button"
          onClick={() => perform([{ command: 'thicken', ...shapeArguments(walled, document), thickness: 0 }])}
        >
          Remove Wall
        </button>
      </div>
    </Section>
  );
}
