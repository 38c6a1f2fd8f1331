import type { ReactElement } from 'react';
import { withCoordinate } from '../../../../core/math/vec3.ts';
import { Row, Toggle } from '../../../fields/controls.tsx';
import { NumberField } from '../../../fields/NumberField.tsx';
import { activePane, useView } from '../../../state/view.ts';
import { groundOf } from '../../../viewport/ground.ts';
import { useDrawingOptions } from './planes.ts';

const SWITCHES = {
  startsOnFaces: 'Start on flat faces',
  fromCenter: 'Draw from the centre',
  restsOnFace: 'Rest it on the face',
} as const;

export type DrawingSwitch = keyof typeof SWITCHES;

/** Where clicks land. The plane of the active pane can stand off the origin, as for a hull's stations. */
export function PlaneFields({
  switches = [],
}: {
  readonly switches?: readonly DrawingSwitch[];
}): ReactElement {
  const axis = useView((state) => groundOf(activePane(state).projector).axes[2]);
  const options = useDrawingOptions();
  const label = `Draw at ${'XYZ'[axis]}`;
  return (
    <div className="fields drawing-options">
      <Row
        label={label}
        hint="Clicks land on this plane. The front, right and top views each have their own."
      >
        <NumberField
          key={axis}
          label={label}
          measure="length"
          value={options.depths[axis]}
          onChange={(value) =>
            useDrawingOptions.setState({ depths: withCoordinate(options.depths, axis, value) })
          }
        />
      </Row>
      {(['startsOnFaces', ...switches] as const).map((key) => (
        <Toggle
          key={key}
          label={SWITCHES[key]}
          value={options[key]}
          onChange={(value) => useDrawingOptions.setState({ [key]: value })}
        />
      ))}
    </div>
  );
}
