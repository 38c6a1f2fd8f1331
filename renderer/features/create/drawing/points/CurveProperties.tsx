import type { ReactElement } from 'react';
import type { LiveObject } from '../../../../../core/model/objects.ts';
import { ArgumentFields } from '../../../../fields/ArgumentFields.tsx';
import { Choice, Row } from '../../../../fields/controls.tsx';
import { useEditor } from '../../../../state/editor.ts';
import { openPanel } from '../../../../state/interface.ts';
import { startCommand } from '../../../../state/running-command.ts';
import { inTurn } from '../../../../state/turns.ts';
import { INSERT_PANEL } from './actions.ts';
import { hasOnePoint, insertBeside, selectedBends, setCorners } from './selected-curve.ts';

const BENDS = [
  { value: 'smooth', label: 'Smooth' },
  { value: 'corner', label: 'Corner' },
];

function button(title: string, run: () => void): ReactElement {
  return (
    <button className="button" onClick={() => inTurn(run)}>
      {title}
    </button>
  );
}

/** A drawn curve's arguments, after what can be done to its selected points. */
export function CurveProperties({ object }: { readonly object: LiveObject }): ReactElement {
  const count = useEditor(({ selection }) => selection.handles.length);
  const bend = useEditor(() => {
    const sorts = new Set(selectedBends().map(({ isCorner }) => (isCorner ? 'corner' : 'smooth')));
    return [...sorts].join();
  });
  return (
    <>
      {bend !== '' && (
        <Row label={count > 1 ? 'Points' : 'Point'} hint="Whether the curve may turn sharply here.">
          <Choice
            label="Smooth or corner"
            options={BENDS}
            value={bend}
            onChange={(value) => inTurn(() => setCorners(value === 'corner'))}
          />
        </Row>
      )}
      <ArgumentFields object={object} />
      <div className="buttons">
        {hasOnePoint() && button('Insert Before', () => insertBeside('before'))}
        {hasOnePoint() && button('Insert After', () => insertBeside('after'))}
        {button('Insert Points', () => openPanel(INSERT_PANEL))}
        {count > 0 && button(count > 1 ? 'Delete Points' : 'Delete Point', () => startCommand('delete'))}
      </div>
    </>
  );
}
