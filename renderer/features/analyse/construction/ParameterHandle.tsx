import type { PointerEvent, ReactElement } from 'react';
import type { Uv } from '../../../../core/bezier/split-triangle.ts';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { useView, type Spot } from '../../../state/view.ts';
import { drawnShapes } from '../../../viewport/drawn-shapes.ts';
import { placeUnder } from '../probe.ts';
import { useConstructionSettings, useLesson, type Evaluating } from './settings.ts';

/** The parameter moves in steps that the panel can show in full. */
const STEPS = 1000;

function placeAt(spot: Spot, { shape, subject: { net }, place }: Evaluating): Uv {
  if (net.kind !== 'curve') {
    const drawn = drawnShapes.byId.get(shape.id);
    const found = drawn && placeUnder(spot, [drawn]);
    return found ? [Math.round(found.u * STEPS) / STEPS, Math.round(found.v * STEPS) / STEPS] : place;
  }
  const gaps = Array.from({ length: STEPS + 1 }, (_, step) => {
    const seen = spot.pane.projector.project(evaluate(net, step / STEPS));
    return seen ? Math.hypot(seen.x - spot.x, seen.y - spot.y) : Infinity;
  });
  return [gaps.indexOf(Math.min(...gaps)) / STEPS, place[1]];
}

/** A ring on the constructed point, which drags its parameters. The panel's fields do the same from the keyboard. */
export function ParameterHandle(): ReactElement | undefined {
  const lesson = useLesson((state) => state.lesson);
  const panes = useView((state) => state.panes);
  if (lesson?.kind !== 'evaluating') return undefined;
  const point = evaluate(lesson.subject.net, ...lesson.place);
  return (
    <div className="labels">
      {panes.map((pane) => {
        const seen = pane.projector.project(point);
        if (
          !seen ||
          seen.x < 0 ||
          seen.y < 0 ||
          seen.x > pane.projector.width ||
          seen.y > pane.projector.height
        )
          return undefined;
        const drag = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent<HTMLElement>): void => {
          const frame = currentTarget.parentElement?.getBoundingClientRect();
          if (!frame || !currentTarget.hasPointerCapture(pointerId)) return;
          const [x, y] = [clientX - frame.left - pane.left, clientY - frame.top - pane.top];
          useConstructionSettings.setState({
            place: placeAt({ pane, x, y, shift: false, control: false }, lesson),
          });
        };
        return (
          <span
            key={pane.name}
            className="parameter-handle"
            title="Drag to change the parameter"
            style={{ left: pane.left + seen.x, top: pane.top + seen.y }}
            onPointerDown={({ currentTarget, pointerId, button }) =>
              button === 0 && currentTarget.setPointerCapture(pointerId)
            }
            onPointerMove={drag}
          />
        );
      })}
    </div>
  );
}
