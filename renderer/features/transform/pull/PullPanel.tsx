import { useEffect, useState, type ReactElement } from 'react';
import { LIMITS } from '../../../../core/support/limits.ts';
import { roundedNumber } from '../../../../core/support/text.ts';
import { Choice, Row } from '../../../fields/controls.tsx';
import { NumberField } from '../../../fields/NumberField.tsx';
import { takeUpTool } from '../../../state/pointer.ts';
import { pullTool, type Direction } from './pull-tool.ts';
import { useReach } from './reach.ts';

const DIRECTIONS = [
  { value: 'normal', label: 'Normal' },
  { value: 'view', label: 'In the view' },
] as const;

export function PullPanel(): ReactElement {
  const [direction, setDirection] = useState<Direction>('normal');
  const chosen = useReach((state) => state.chosen);
  const automatic = useReach((state) => state.automatic);
  useEffect(() => takeUpTool(pullTool(direction)), [direction]);
  // The next object may be of any size, so the reach is automatic again when the tool is next taken up.
  useEffect(() => () => useReach.setState({}, true), []);
  return (
    <>
      <p className="muted">
        Drag any spot of a surface or a curve. Within the reach it bends as little as it can, and its joins
        hold.
      </p>
      <Row
        label="Reach"
        hint="Turn the wheel over the surface to change it. Left empty, it suits the object."
      >
        <NumberField
          label="Reach"
          measure="length"
          above={0}
          max={LIMITS.coordinate}
          value={chosen}
          placeholder={automatic ? `Automatic: ${roundedNumber(automatic)}` : 'Automatic'}
          onChange={(value) => useReach.setState({ chosen: value })}
          onClear={() => useReach.setState({ chosen: undefined })}
        />
      </Row>
      <Row label="Direction">
        <Choice<Direction> label="Direction" options={DIRECTIONS} value={direction} onChange={setDirection} />
      </Row>
    </>
  );
}
