import type { ReactElement } from 'react';
import { transform } from '../../../core/commands/transform/transform.ts';
import { IDENTITY } from '../../../core/math/affine.ts';
import { Row } from '../../fields/controls.tsx';
import { NumberField } from '../../fields/NumberField.tsx';
import { editArguments, type RunningCommand, useArguments } from '../../state/running-command.ts';

const TERMS = ['x', 'y', 'z', '+'];

export function MatrixPanel({
  running: { waiting },
}: {
  readonly running: RunningCommand;
}): ReactElement | null {
  const { matrix = IDENTITY } = useArguments(transform);
  if (waiting) return null;
  return (
    <div className="fields">
      {matrix.map((row, i) => (
        <Row key={i} label={`New ${'XYZ'[i]}`} wide>
          {row.map((value, j) => (
            <NumberField
              key={j}
              live
              label={`New ${'XYZ'[i]} ${j < 3 ? `from ${TERMS[j]}` : 'shift'}`}
              prefix={TERMS[j]}
              measure={j < 3 ? undefined : 'length'}
              step={j < 3 ? 0.1 : 1}
              value={value}
              onChange={(typed) =>
                editArguments({
                  matrix: matrix.map((each, k) => each.map((old, l) => (k === i && l === j ? typed : old))),
                })
              }
            />
          ))}
        </Row>
      ))}
    </div>
  );
}
