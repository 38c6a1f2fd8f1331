import type { ReactElement } from 'react';
import { AXES, length, scale, type Vec3 } from '../../../../core/math/vec3.ts';
import { roundedNumber } from '../../../../core/support/text.ts';
import { Choice, Row, Toggle } from '../../../fields/controls.tsx';
import { NumberField } from '../../../fields/NumberField.tsx';
import { useEditor } from '../../../state/editor.ts';
import { activePane } from '../../../state/view.ts';
import { SliderRow } from '../SliderRow.tsx';
import {
  curvatureUnit,
  fitRange,
  isCurvature,
  MODE_TITLES,
  MODES,
  showMode,
  useShading,
  type Mode,
} from './settings.ts';

const SIGN = 'It is positive where the surface bends toward its normal.';

const READINGS: Readonly<Record<Mode, string>> = {
  zebra: 'Stripes jump at a G0 seam, kink at a G1 seam, and run smoothly over a G2 seam.',
  isophotes: 'Bands of equal light. Unlike zebra stripes, they stay put when the view turns.',
  reflection: 'The surface as a mirror. Turn the view, and watch the horizon cross the seams.',
  draft: 'The angle between the surface and the pull, on the side that you see.',
  gaussian:
    'Positive on domes and bowls, negative on saddles, and zero where a flat sheet can be bent to fit.',
  mean: `The mean of the two principal curvatures. ${SIGN}`,
  greatest: `The greater principal curvature. ${SIGN}`,
  least: `The lesser principal curvature. ${SIGN}`,
};

function setDirection(direction: Vec3): void {
  if (length(direction) > 0) useShading.setState({ direction });
}

function DirectionRows({ label }: { readonly label: string }): ReactElement {
  const direction = useShading((state) => state.direction);
  return (
    <>
      <Row label={label} wide>
        {['X', 'Y', 'Z'].map((name, axis) => (
          <NumberField
            key={name}
            label={`${label} ${name}`}
            prefix={name}
            step={0.1}
            value={Number(direction[axis].toFixed(4))}
            onChange={(value) =>
              setDirection(direction.map((old, at) => (at === axis ? value : old)) as unknown as Vec3)
            }
          />
        ))}
      </Row>
      <div className="buttons">
        {['X', 'Y', 'Z'].map((name, axis) => (
          <button
            key={name}
            className="button"
            aria-label={`Along ${name}`}
            onClick={() => setDirection(AXES[axis])}
          >
            {name}
          </button>
        ))}
        <button className="button" onClick={() => setDirection(activePane().projector.axes.back)}>
          View
        </button>
        <button className="button" onClick={() => setDirection(scale(direction, -1))}>
          Flip
        </button>
      </div>
    </>
  );
}

export function ShadingPanel(): ReactElement {
  const { mode, stripes, slant, draft, range, edges } = useShading();
  const unit = useEditor(({ document }) => document.unit);
  const set = useShading.setState;
  const [low, high] = range;
  const step = Number(roundedNumber((high - low) / 20, 1));
  return (
    <div className="fields">
      <Row label="Show">
        <Choice
          label="Show"
          options={MODES.map((value) => ({ value, label: MODE_TITLES[value] }))}
          value={mode}
          onChange={showMode}
        />
      </Row>
      {(mode === 'zebra' || mode === 'isophotes') && (
        <SliderRow
          label="Stripes"
          integer
          range={[2, 60]}
          value={stripes}
          onChange={(value) => set({ stripes: value })}
        />
      )}
      {mode === 'zebra' && (
        <SliderRow
          label="Slant"
          measure="angle"
          range={[0, 180]}
          step={5}
          value={slant}
          onChange={(value) => set({ slant: value })}
        />
      )}
      {mode === 'draft' && (
        <SliderRow
          label="Least draft"
          measure="angle"
          range={[0, 60]}
          step={0.5}
          value={draft}
          onChange={(value) => set({ draft: value })}
        />
      )}
      {(mode === 'isophotes' || mode === 'draft') && (
        <DirectionRows label={mode === 'draft' ? 'Pull' : 'Light'} />
      )}
      {isCurvature(mode) && (
        <>
          <Row label={`From, ${curvatureUnit(mode, unit)}`}>
            <NumberField
              label="From"
              step={step}
              value={low}
              onChange={(value) => set({ range: [value, value < high ? high : value + high - low] })}
            />
          </Row>
          <Row label={`To, ${curvatureUnit(mode, unit)}`}>
            <NumberField
              label="To"
              step={step}
              value={high}
              onChange={(value) => set({ range: [value > low ? low : value + low - high, value] })}
            />
          </Row>
          <div className="buttons">
            <button className="button" onClick={fitRange}>
              Fit to Model
            </button>
            <button className="button" onClick={() => set({ range: [low / 2, high / 2] })}>
              Finer
            </button>
            <button className="button" onClick={() => set({ range: [low * 2, high * 2] })}>
              Wider
            </button>
          </div>
        </>
      )}
      <Toggle label="Show edges" value={edges} onChange={(value) => set({ edges: value })} />
      <p className="muted">{READINGS[mode]}</p>
    </div>
  );
}
