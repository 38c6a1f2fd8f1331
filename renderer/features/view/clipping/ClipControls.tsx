import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { AXES } from '../../../../core/math/vec3.ts';
import { Choice, Slider } from '../../../fields/controls.tsx';
import { NumberField } from '../../../fields/NumberField.tsx';
import { activePane, useView } from '../../../state/view.ts';
import { spanAlong } from '../../../viewport/cut-faces.ts';
import {
  changeClip,
  clipAcross,
  toggleClipping,
  useClipSettings,
  type ClipSettings,
} from './clip-settings.ts';
import { ClipHandle } from './ClipHandle.tsx';
import './clipping.css';

/** By their places in `AXES`. The last is none of those. */
const DIRECTIONS = ['X', 'Y', 'Z', 'View'].map((label, value) => ({ value, label }));

function Handles({ clip }: { readonly clip: ClipSettings }): ReactElement[] {
  return useView(({ panes }) => panes).map((pane) => <ClipHandle key={pane.name} clip={clip} pane={pane} />);
}

/** While there is a clipping plane: its handle in each pane, and a card with its settings. */
export function ClipControls(): ReactElement | null {
  const { clip } = useClipSettings();
  if (!clip) return null;
  const { axis, position, side, reach } = clip;
  const move = (to: number): void => changeClip({ position: to });
  return (
    <>
      <Handles clip={clip} />
      <section className="clip-card" aria-label="Clipping plane">
        <Choice
          label="Clip across"
          options={DIRECTIONS}
          value={AXES.includes(axis) ? AXES.indexOf(axis) : AXES.length}
          onChange={(chosen) => clipAcross(AXES[chosen] ?? activePane().projector.axes.back)}
        />
        <Slider label="Clip position" value={position} range={spanAlong(reach, axis)} onChange={move} />
        <NumberField label="Clip position" measure="length" value={position} onChange={move} />
        <button className="button" onClick={() => changeClip({ side: -side })}>
          Other side
        </button>
        <button
          className="icon-button small"
          aria-label="Turn off the clipping plane"
          onClick={toggleClipping}
        >
          <X size={13} />
        </button>
      </section>
    </>
  );
}
