import { useEffect, useState, type ReactElement } from 'react';
import { drawCurve } from '../../../../core/commands/create/curves/draw-curve.ts';
import { counted } from '../../../../core/support/text.ts';
import { Row } from '../../../fields/controls.tsx';
import { NumberField } from '../../../fields/NumberField.tsx';
import { useArguments } from '../../../state/running-command.ts';
import { addPoint, takeBack, takeUpCurveTool } from './curve-tool.ts';
import { PlaneFields } from './PlaneFields.tsx';
import { numberOf, type Written, type WrittenPoint } from './written.ts';

/** Takes the points of a curve from clicks, or typed. */
export function CurvePanel(): ReactElement {
  const [typed, setTyped] = useState<WrittenPoint>([0, 0, 0]);
  const { points = [] } = useArguments(drawCurve);
  useEffect(() => takeUpCurveTool(), []);
  const type = (axis: number, value: Written): void =>
    setTyped(typed.map((old, at) => (at === axis ? value : old)));
  return (
    <div className="fields">
      <PlaneFields />
      <Row label={`${counted(points.length, 'point')}. Or type the next:`} wide>
        {['X', 'Y', 'Z'].map((name, axis) => (
          <NumberField
            key={name}
            live
            label={`Next ${name}`}
            prefix={name}
            measure="length"
            value={numberOf(typed[axis])}
            written={typed[axis]}
            onChange={(value) => type(axis, value)}
            onExpression={(text) => type(axis, text)}
          />
        ))}
      </Row>
      <div className="buttons">
        <button className="button" onClick={() => addPoint(typed)}>
          Add point
        </button>
        <button className="button" disabled={points.length === 0} onClick={takeBack}>
          Take one back
        </button>
      </div>
    </div>
  );
}
