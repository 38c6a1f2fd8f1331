import { useEffect, useState, type ReactElement } from 'react';
import { curveFrom, drawCurve } from '../../../../core/commands/create/curves/draw-curve.ts';
import { distance, withCoordinate, type Vec3 } from '../../../../core/math/vec3.ts';
import { counted } from '../../../../core/support/text.ts';
import { isTextField } from '../../../actions/shortcuts.ts';
import { Row } from '../../../fields/controls.tsx';
import { NumberField } from '../../../fields/NumberField.tsx';
import { takeUpTool } from '../../../state/pointer.ts';
import {
  commitCommand,
  editArguments,
  runningArguments,
  useArguments,
} from '../../../state/running-command.ts';
import type { Spot } from '../../../state/view.ts';
import { DrawingPlaneField, drawnPoint } from './drawing-plane.tsx';
import { showRubberBand } from './rubber-band.ts';

/** A click this near to the first point closes the curve, and one this near to the last ends it. */
const END_PIXELS = 7;

function pointsOf(): readonly Vec3[] {
  return runningArguments(drawCurve).points ?? [];
}

function setPoints(points: readonly Vec3[]): void {
  editArguments({ points });
  showRubberBand(points);
}

function isAt(spot: Spot, point: Vec3 | undefined): boolean {
  const seen = point && spot.pane.projector.project(point);
  return seen !== undefined && Math.hypot(seen.x - spot.x, seen.y - spot.y) <= END_PIXELS;
}

function hover(spot: Spot | undefined): void {
  const points = pointsOf();
  const next = spot && drawnPoint(spot);
  if (!next || points.length === 0 || points.some((point) => distance(point, next) === 0))
    return showRubberBand(points);
  const { by = 'control', degree = 3, closed = false } = runningArguments(drawCurve);
  showRubberBand(
    [...points, next],
    curveFrom([...points, next], { by, degree, closed: closed && points.length > 1 }),
  );
}

function click(spot: Spot): void {
  const points = pointsOf();
  const closes = points.length >= 3 && isAt(spot, points[0]);
  if (closes) editArguments({ closed: true });
  if (closes || isAt(spot, points.at(-1))) return commitCommand();
  const next = drawnPoint(spot);
  if (next) setPoints([...points, next]);
}

function takeBack(): void {
  setPoints(pointsOf().slice(0, -1));
}

function onKey({ key, target }: KeyboardEvent): void {
  if (key === 'Backspace' && !isTextField(target)) takeBack();
}

/** Takes the points of a curve from clicks, or typed. */
export function CurvePanel(): ReactElement {
  const [typed, setTyped] = useState<Vec3>([0, 0, 0]);
  const { points = [] } = useArguments(drawCurve);
  useEffect(() => {
    const hint =
      'Click to place points. Enter ends the curve, a click on its start closes it, and Backspace takes a point back.';
    const putDown = takeUpTool({ hint, hover, click });
    window.addEventListener('keydown', onKey);
    return () => {
      putDown();
      window.removeEventListener('keydown', onKey);
      showRubberBand([]);
    };
  }, []);
  return (
    <div className="fields">
      <DrawingPlaneField />
      <Row label={`${counted(points.length, 'point')}. Or type the next:`} wide>
        {['X', 'Y', 'Z'].map((name, axis) => (
          <NumberField
            key={name}
            live
            label={`Next ${name}`}
            prefix={name}
            measure="length"
            value={typed[axis]}
            onChange={(value) => setTyped(withCoordinate(typed, axis, value))}
          />
        ))}
      </Row>
      <div className="buttons">
        <button className="button" onClick={() => setPoints([...points, typed])}>
          Add point
        </button>
        <button className="button" disabled={points.length === 0} onClick={takeBack}>
          Take one back
        </button>
      </div>
    </div>
  );
}
