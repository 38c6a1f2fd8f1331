import { useEffect, type ReactElement } from 'react';
import type { Arguments } from '../../../../core/commands/framework/command.ts';
import { addScaled, cross, distance, lerp, subtract, type Vec3 } from '../../../../core/math/vec3.ts';
import { takeUpTool } from '../../../state/pointer.ts';
import { commitCommand, editArguments, type RunningCommand } from '../../../state/running-command.ts';
import type { Spot } from '../../../state/view.ts';
import { groundOf, type Ground } from '../../../viewport/ground.ts';
import { DrawingPlaneField, drawnPoint } from './drawing-plane.tsx';
import { showRubberBand } from './rubber-band.ts';

interface Recipe {
  readonly hint: string;
  readonly clicks: number;
  /** The command stays open after the last click, because there is more to set. */
  readonly staysOpen?: boolean;
  /** From at least two points, the last of which follows the pointer. */
  argumentsFor(points: readonly Vec3[], ground: Ground): Arguments;
}

/** Stands in for the third point until there is one. */
function beside(from: Vec3, to: Vec3, { normal }: Ground): Vec3 {
  return addScaled(lerp(from, to, 0.5), cross(normal, subtract(to, from)), 0.25);
}

export const RECIPES: Readonly<Record<string, Recipe>> = {
  addLine: {
    hint: 'Click the two ends, or type them.',
    clicks: 2,
    argumentsFor: ([from, to]) => ({ from, to }),
  },
  addArc: {
    hint: 'Click the two ends and then a point on the arc, or type them.',
    clicks: 3,
    argumentsFor: ([from, to, through], ground) => ({
      from,
      to,
      through: through ?? beside(from, to, ground),
    }),
  },
  addConic: {
    hint: 'Click the two ends and then the apex. Set rho, and press Enter.',
    clicks: 3,
    staysOpen: true,
    argumentsFor: ([from, to, apex], ground) => ({ from, to, apex: apex ?? beside(from, to, ground) }),
  },
  addCircle: {
    hint: 'Click the centre and then a point on the circle, or type them.',
    clicks: 2,
    argumentsFor: ([center, rim], { axes }) => ({
      center,
      radius: distance(center, rim),
      plane: 'xyz'[axes[0]] + 'xyz'[axes[1]],
    }),
  },
};

/** Lets a few clicks fill in the fields of a line, arc, conic or circle. */
export function ClickedCurvePanel({
  running: { command },
}: {
  readonly running: RunningCommand;
}): ReactElement {
  useEffect(() => {
    const { hint, clicks, staysOpen, argumentsFor } = RECIPES[command.name];
    let points: readonly Vec3[] = [];
    const follow = (spot: Spot | undefined): readonly Vec3[] => {
      const next = spot && drawnPoint(spot);
      if (!next || points.some((point) => distance(point, next) === 0)) return points;
      if (points.length > 0) editArguments(argumentsFor([...points, next], groundOf(spot.pane.projector)));
      return [...points, next];
    };
    const click = (spot: Spot): void => {
      points = follow(spot);
      showRubberBand(points);
      if (points.length < clicks) return;
      points = [];
      if (!staysOpen) commitCommand();
    };
    const putDown = takeUpTool({ hint, hover: follow, click });
    return () => {
      putDown();
      showRubberBand([]);
    };
  }, [command]);
  return <DrawingPlaneField />;
}
