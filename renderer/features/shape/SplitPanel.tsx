import type { ReactElement } from 'react';
import { shapesGiven } from '../../../core/commands/shape/degree-steps.ts';
import { Choice, Row } from '../../fields/controls.tsx';
import { useEditor } from '../../state/editor.ts';
import { editArguments, type RunningCommand } from '../../state/running-command.ts';

interface Props {
  readonly running: RunningCommand;
}

/** Each value names the parameters that are given. */
const TENSOR_CUTS = [
  { value: 'u', label: 'In u' },
  { value: 'v', label: 'In v' },
  { value: 'uv', label: 'In four' },
];
const TRIANGLE_CUTS = [
  { value: '-', label: 'In four' },
  { value: 'uv', label: 'At a point' },
];

export function SplitPanel({ running: { given, waiting } }: Props): ReactElement | null {
  const document = useEditor((state) => state.document);
  const kinds = waiting ? [] : shapesGiven(given, document).map(({ kind }) => kind);
  if (kinds.every((kind) => kind === 'curve')) return null;
  const triangle = kinds.includes('triangle');
  const named = ['u', 'v'].filter((key) => given[key] !== undefined).join('');
  const cutAt = (key: string, cut: string): unknown =>
    cut.includes(key) ? (given[key] ?? (triangle ? 0.33 : 0.5)) : undefined;
  return (
    <Row label="Cut">
      <Choice
        label="Cut"
        options={triangle ? TRIANGLE_CUTS : TENSOR_CUTS}
        value={named || (triangle ? '-' : 'uv')}
        onChange={(cut) => editArguments({ u: cutAt('u', cut), v: cutAt('v', cut) })}
      />
    </Row>
  );
}
