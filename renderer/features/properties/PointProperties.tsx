import type { ReactElement } from 'react';
import { pointPlace, weightAt } from '../../../core/bezier/net.ts';
import { positionOf } from '../../../core/commands/transform/deform.ts';
import type { Step } from '../../../core/commands/framework/command.ts';
import { NEEDS_POINTS } from '../../../core/commands/framework/needs.ts';
import { pointAt, withCoordinate, type Vec3 } from '../../../core/math/vec3.ts';
import { shapeOf } from '../../../core/model/document.ts';
import { validSelection } from '../../../core/model/selection.ts';
import { counted } from '../../../core/support/text.ts';
import { EditSlider, Row, Section } from '../../fields/controls.tsx';
import { NumberField } from '../../fields/NumberField.tsx';
import { shownDocument, useEditor } from '../../state/editor.ts';
import { usePointer } from '../../state/pointer.ts';
import { perform } from '../../state/steps.ts';

const COORDINATES = ['x', 'y', 'z'] as const;

/** The weight slider runs over powers of ten, with 1 in its middle. */
const WEIGHT_DECADES = [-1, 1] as const;

function common(values: readonly number[]): number | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}

function Position({
  positions,
  stepFor,
}: {
  readonly positions: readonly Vec3[];
  stepFor(axis: number, value: number): Step;
}): ReactElement {
  return (
    <Row label="Position" wide>
      {COORDINATES.map((name, axis) => (
        <NumberField
          key={name}
          label={name.toUpperCase()}
          prefix={name.toUpperCase()}
          measure="length"
          placeholder="mixed"
          value={common(positions.map((position) => position[axis]))}
          onChange={(value) => perform([stepFor(axis, value)])}
        />
      ))}
    </Row>
  );
}

export function PointProperties(): ReactElement | null {
  const document = useEditor(shownDocument);
  const selection = validSelection(
    useEditor((state) => state.selection),
    document,
  );
  const handle = usePointer((state) => state.activeHandle);
  const set = usePointer(({ handles }) => handle && handles[handle.owner]);
  const falloff = usePointer((state) => state.falloff);
  if (handle && set) {
    const position = pointAt(set.positions, handle.index);
    return (
      <Section title={set.noun}>
        <Position
          positions={[position]}
          stepFor={(axis, value) => set.step(handle.index, withCoordinate(position, axis, value))}
        />
      </Section>
    );
  }

  const { points } = selection;
  if (points.length === 0) return null;
  const step = (command: string, values: object): Step => ({
    command,
    ...NEEDS_POINTS.argumentsFor(selection, document),
    ...values,
  });
  const weights = points.map(({ shape, index }) => weightAt(shapeOf(document, shape), index));
  const first = shapeOf(document, points[0].shape);
  const place = pointPlace(first, points[0].index).slice(0, first.kind === 'curve' ? 1 : 2);
  return (
    <Section
      title={
        points.length === 1 ? `Control point [${place.join(', ')}]` : counted(points.length, 'control point')
      }
    >
      <Position
        positions={points.map((point) => positionOf(point, document))}
        stepFor={(axis, value) => step('setPoints', { [COORDINATES[axis]]: value })}
      />
      <Row label="Weight" hint="A heavier point pulls the shape closer.">
        <NumberField
          label="Weight"
          above={0}
          step={0.1}
          placeholder="mixed"
          value={common(weights)}
          onChange={(weight) => perform([step('setWeight', { weight })])}
        />
        <EditSlider
          label="Weight"
          range={WEIGHT_DECADES}
          value={Math.log10(weights[0])}
          stepFor={(decades) => step('setWeight', { weight: Number((10 ** decades).toPrecision(3)) })}
        />
      </Row>
      <Row label="Falloff" hint="Points within this distance follow a drag, less the farther they are.">
        <NumberField
          label="Falloff"
          measure="length"
          min={0}
          value={falloff}
          onChange={(value) => usePointer.setState({ falloff: value })}
        />
      </Row>
    </Section>
  );
}
