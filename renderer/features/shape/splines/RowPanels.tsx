import { useEffect, useMemo, type ReactElement } from 'react';
import type { Arguments } from '../../../../core/commands/framework/command.ts';
import { attempted } from '../../../../core/commands/objects/attempt.ts';
import { roomiestShare } from '../../../../core/commands/splines/edit-rows.ts';
import { splineOfObject } from '../../../../core/commands/splines/live-spline.ts';
import { isCurve, type Way } from '../../../../core/construct/splines/spline.ts';
import type { Vec3 } from '../../../../core/math/vec3.ts';
import { soleObject } from '../../../../core/model/selection.ts';
import { useEditor } from '../../../state/editor.ts';
import { takeUpTool } from '../../../state/pointer.ts';
import { editArguments, type RunningCommand } from '../../../state/running-command.ts';
import type { Spot } from '../../../state/view.ts';
import { isoline, rowAt, rowLine, shareAt, type Subject } from './pointing.ts';
import { markRow } from './row-marks.ts';

interface Props {
  readonly running: RunningCommand;
}

/** How a command is steered in the viewport. */
interface Pointing {
  hint(subject: Subject): string;
  /** The arguments that the pointer stands for. */
  argumentsAt(spot: Spot, subject: Subject, way: Way): Arguments | undefined;
  lineOf(given: Arguments, subject: Subject): Vec3[];
}

function wayOf({ direction }: Arguments): Way {
  return direction === 'v' ? 1 : 0;
}

const NEW_ROW: Pointing = {
  hint: ({ spline }) =>
    isCurve(spline)
      ? 'Click the curve where the new handle goes.'
      : 'Click the surface where the new row goes.',
  argumentsAt(spot, subject, way) {
    const at = shareAt(spot, subject, way);
    return at === undefined ? undefined : { direction: 'uv'[way], at };
  },
  lineOf: (given, subject) =>
    typeof given.at === 'string'
      ? []
      : isoline(subject, wayOf(given), Number(given.at ?? roomiestShare(subject.spline.axes[wayOf(given)]))),
};

const OLD_ROW: Pointing = {
  hint: ({ spline }) =>
    isCurve(spline) ? 'Click a handle.' : 'Click a row or a column, between two of its handles.',
  argumentsAt(spot, subject) {
    const found = rowAt(spot, subject);
    return found && { direction: 'uv'[found.way], row: found.row };
  },
  lineOf: (given, subject) => rowLine(subject, wayOf(given), Number(given.row)),
};

function useSubject(): Subject | undefined {
  const document = useEditor((state) => state.document);
  const selection = useEditor((state) => state.selection);
  return useMemo(() => {
    const object = soleObject(selection, document);
    const spline = object && attempted(() => splineOfObject(document, object));
    return object && spline && { document, object, spline };
  }, [document, selection]);
}

function PointedRow({
  running: { given },
  pointing,
}: Props & { readonly pointing: Pointing }): ReactElement | null {
  const subject = useSubject();
  const way = wayOf(given);
  useEffect(() => {
    if (!subject) return undefined;
    const choose = (spot: Spot): void => {
      const found = pointing.argumentsAt(spot, subject, way);
      markRow('hover');
      if (found) editArguments(found);
    };
    const putDown = takeUpTool({
      hint: `${pointing.hint(subject)} Enter applies.`,
      hover(spot) {
        const found = spot && pointing.argumentsAt(spot, subject, way);
        markRow('hover', found && pointing.lineOf(found, subject));
      },
      click: choose,
      drag: () => ({ move: choose, finish: choose, cancel: () => undefined }),
    });
    return () => {
      putDown();
      markRow('hover');
    };
  }, [subject, way, pointing]);
  useEffect(() => {
    markRow('guide', subject && pointing.lineOf(given, subject));
    return () => markRow('guide');
  }, [subject, given, pointing]);
  return subject ? <p>{pointing.hint(subject)}</p> : null;
}

export function NewRowPanel({ running }: Props): ReactElement {
  return <PointedRow running={running} pointing={NEW_ROW} />;
}

export function OldRowPanel({ running }: Props): ReactElement {
  return <PointedRow running={running} pointing={OLD_ROW} />;
}
