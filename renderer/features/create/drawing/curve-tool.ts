import { curveFrom, drawCurve } from '../../../../core/commands/create/curves/draw-curve.ts';
import { attempted } from '../../../../core/commands/objects/attempt.ts';
import { distance, type Vec3 } from '../../../../core/math/vec3.ts';
import { isTextField } from '../../../actions/shortcuts.ts';
import { takeUpTool } from '../../../state/pointer.ts';
import { commitCommand, editArguments, runningArguments } from '../../../state/running-command.ts';
import type { Spot } from '../../../state/view.ts';
import { showPlane } from './plane-marks.ts';
import { groundPlane, isEdgeOn, landingOn, startingPlane, type DrawingPlane } from './planes.ts';
import { showRubberBand } from './rubber-band.ts';
import { pointOf, type WrittenPoint } from './written.ts';

/** A click this near to the first point closes the curve, and one this near to the last ends it. */
const END_PIXELS = 7;

const HINT =
  'Click to place points, with Shift for a corner. Enter ends the curve, a click on its start closes it, and Backspace goes back.';

/** The face that the curve was started on. */
let onFace: DrawingPlane | undefined;

function writtenPoints(): readonly WrittenPoint[] {
  return runningArguments(drawCurve).points ?? [];
}

function setPoints(points: readonly WrittenPoint[], isLastCorner: boolean = false): void {
  const kept = (runningArguments(drawCurve).corners ?? []).filter((at) => at < points.length);
  const corners = isLastCorner ? [...kept, points.length - 1] : kept;
  if (points.length === 0) onFace = undefined;
  editArguments({ points, corners: corners.length > 0 ? corners : undefined });
  showRubberBand(points.map(pointOf));
}

export function addPoint(point: WrittenPoint, isCorner: boolean = false): void {
  setPoints([...writtenPoints(), point], isCorner);
}

export function takeBack(): void {
  setPoints(writtenPoints().slice(0, -1));
}

function isAt(spot: Spot, point: Vec3 | undefined): boolean {
  const seen = point && spot.pane.projector.project(point);
  return seen !== undefined && Math.hypot(seen.x - spot.x, seen.y - spot.y) <= END_PIXELS;
}

function laterPoint(spot: Spot): Vec3 | undefined {
  const plane = onFace && !isEdgeOn(onFace, spot) ? onFace : groundPlane(spot.pane.projector);
  return landingOn(plane, spot, true, writtenPoints().map(pointOf).at(-1))?.point;
}

function hover(spot: Spot | undefined): void {
  const points = writtenPoints().map(pointOf);
  if (points.length === 0) return showPlane(spot && startingPlane(spot), true);
  showPlane(onFace);
  const next = spot && laterPoint(spot);
  if (!next || points.some((point) => distance(point, next) === 0)) return showRubberBand(points);
  const { by = 'control', degree = 3, closed = false, corners } = runningArguments(drawCurve);
  showRubberBand(
    [...points, next],
    attempted(() =>
      curveFrom([...points, next], { by, degree, corners, closed: closed && points.length > 1 }),
    ),
  );
}

function click(spot: Spot): void {
  const points = writtenPoints().map(pointOf);
  const closes = points.length >= 3 && isAt(spot, points[0]);
  if (closes) editArguments({ closed: true });
  if (closes || isAt(spot, points.at(-1))) return commitCommand();
  const start = points.length === 0 ? startingPlane(spot) : undefined;
  if (start?.face) onFace = start;
  showPlane(onFace);
  const next = points.length === 0 ? start?.origin : laterPoint(spot);
  if (next) addPoint(next, spot.shift);
}

function onKey({ key, target }: KeyboardEvent): void {
  if (key === 'Backspace' && !isTextField(target)) takeBack();
}

/** Gives the function that puts it down again. */
export function takeUpCurveTool(): () => void {
  const putDown = takeUpTool({ hint: HINT, hover, click });
  window.addEventListener('keydown', onKey);
  return () => {
    putDown();
    window.removeEventListener('keydown', onKey);
    onFace = undefined;
    showPlane(undefined);
    showRubberBand([]);
  };
}
