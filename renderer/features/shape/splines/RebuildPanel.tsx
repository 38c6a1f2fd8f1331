import type { ReactElement } from 'react';
import { DEGREE_RANGE } from '../../../../core/commands/splines/add-spline.ts';
import { Row } from '../../../fields/controls.tsx';
import { NumberField } from '../../../fields/NumberField.tsx';
import { editArguments, type RunningCommand } from '../../../state/running-command.ts';

const RANGES = { count: { integer: true, min: 2 }, degree: DEGREE_RANGE } as const;

/** A curve takes one number where a surface takes two. */
export function RebuildPanel({
  running: { command, given, waiting },
}: {
  readonly running: RunningCommand;
}): ReactElement | null {
  if (waiting || given.patch !== undefined) return null;
  return (
    <>
      {Object.entries(RANGES).map(([key, range]) => {
        const { label, default: fallback } = command.parameters[key];
        return (
          <Row key={key} label={label}>
            <NumberField
              {...range}
              live
              label={label}
              value={Number([given[key] ?? fallback].flat()[0])}
              onChange={(value) => editArguments({ [key]: value })}
            />
          </Row>
        );
      })}
    </>
  );
}
