import type { ReactElement } from 'react';
import { sweep } from '../../../../core/commands/create/surfaces/sweep.ts';
import { AXES } from '../../../../core/math/vec3.ts';
import type { LiveObject } from '../../../../core/model/objects.ts';
import { ArgumentFields } from '../../../fields/ArgumentFields.tsx';
import { Choice, Row } from '../../../fields/controls.tsx';
import { changeObject } from '../../../state/editing-objects.ts';
import { editArguments, useArguments, type RunningCommand } from '../../../state/running-command.ts';

const NAMED = [{ label: 'No', up: undefined }, ...AXES.map((up, axis) => ({ label: 'XYZ'[axis], up }))];
const OTHER = 'Other';

/** Sets `up` in one click. Its three numbers show once it is set. */
function Upright({
  up,
  onChange,
}: {
  readonly up: unknown;
  onChange(changes: { up: unknown }): void;
}): ReactElement {
  const chosen = NAMED.find((each) => String(each.up) === String(up))?.label ?? OTHER;
  const labels = new Set([...NAMED.map(({ label }) => label), chosen]);
  return (
    <Row label="Keep upright" hint={sweep.parameters.up.description}>
      <Choice
        label="Keep upright"
        options={[...labels].map((label) => ({ value: label, label }))}
        value={chosen}
        onChange={(label) =>
          label !== OTHER && onChange({ up: NAMED.find((each) => each.label === label)?.up })
        }
      />
    </Row>
  );
}

export function SweepPanel({ running }: { readonly running: RunningCommand }): ReactElement | null {
  const { up, secondRail } = useArguments(sweep);
  return running.waiting || secondRail !== undefined ? null : <Upright up={up} onChange={editArguments} />;
}

export function SweepProperties({ object }: { readonly object: LiveObject }): ReactElement {
  return (
    <>
      {!object.inputs.secondRail?.length && (
        <Upright up={object.arguments.up} onChange={(changes) => void changeObject(object, changes)} />
      )}
      <ArgumentFields object={object} />
    </>
  );
}
