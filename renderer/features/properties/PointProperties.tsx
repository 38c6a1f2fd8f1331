import type { ReactElement } from 'react';
import { pointPlace, weightAt } from '../../../core/bezier/net.ts';
import type { Step } from '../../../core/commands/framework/command.ts';
import { NEEDS_POINTS } from '../../../core/commands/framework/needs.ts';
import {
  handleLabel,
  handlePositions,
  handlesOf,
  withWrittenPoints,
  writtenPoint,
} from '../../../core/commands/objects/handles.ts';
import { handleArguments } from '../../../core/commands/objects/targets.ts';
import { handleWeights } from '../../../core/commands/splines/weights.ts';
import { positionOf } from '../../../core/commands/transform/deform.ts';
import type { Vec3 } from '../../../core/math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../../core/model/document.ts';
import { findObject, type LiveObject } from '../../../core/model/objects.ts';
import { validSelection, type Selection } from '../../../core/model/selection.ts';
import { counted } from '../../../core/support/text.ts';
import { NumberField } from '../../fields/NumberField.tsx';
import { EditSlider, Row, Section } from '../../fields/controls.tsx';
import { useEditor } from '../../state/editor.ts';
import { usePointer } from '../../state/pointer.ts';
import { usePacedDocument } from '../../state/settled-document.ts';
import { perform } from '../../state/steps.ts';

const COORDINATES = ['x', 'y', 'z'] as const;

/** The weight slider runs over powers of ten, with 1 in its middle. */
const WEIGHT_DECADES = [-1, 1] as const;

function common(values: readonly number[]): number | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}

function Position({
  positions,
  written,
  stepFor,
}: {
  readonly positions: readonly Vec3[];
  /** The coordinates as a recipe has them, where they can be expressions. */
  readonly written?: readonly unknown[] | undefined;
  stepFor(axis: number, value: number | string): Step;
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
          written={written?.[axis]}
          onChange={(value) => perform([stepFor(axis, value)])}
          onExpression={written && ((text) => perform([stepFor(axis, text)]))}
        />
      ))}
    </Row>
  );
}

function Weight({
  weights,
  stepFor,
}: {
  readonly weights: readonly number[];
  stepFor(weight: number): Step;
}): ReactElement {
  return (
    <Row label="Weight" hint="A heavier point pulls the shape closer.">
      <NumberField
        label="Weight"
        above={0}
        step={0.1}
        placeholder="mixed"
        value={common(weights)}
        onChange={(weight) => perform([stepFor(weight)])}
      />
      <EditSlider
        label="Weight"
        range={WEIGHT_DECADES}
        value={Math.log10(weights[0])}
        stepFor={(decades) => stepFor(Number((10 ** decades).toPrecision(3)))}
      />
    </Row>
  );
}

function Falloff(): ReactElement {
  const falloff = usePointer((state) => state.falloff);
  return (
    <Row label="Falloff" hint="Points within this distance follow a drag, less the farther they are.">
      <NumberField
        label="Falloff"
        measure="length"
        min={0}
        value={falloff}
        onChange={(value) => usePointer.setState({ falloff: value })}
      />
    </Row>
  );
}

function HandleProperties({
  selection,
  document,
}: {
  readonly selection: Selection;
  readonly document: ModelDocument;
}): ReactElement {
  const { handles } = selection;
  const object = findObject(document, handles[0].object) as LiveObject;
  const written = handles.length === 1 ? writtenPoint(object, handles[0].index) : undefined;
  const title =
    handles.length === 1
      ? `Point ${handleLabel(handlesOf(document, object), handles[0].index)} of ${object.name}`
      : counted(handles.length, 'point');
  const weights = handleWeights(document, handles);
  const setExpression = (axis: number, text: string): Step => ({
    command: 'editObject',
    object: { id: object.id },
    set: withWrittenPoints(object, (point, index) =>
      index === handles[0].index ? point.map((old, at) => (at === axis ? text : old)) : point,
    ),
  });
  return (
    <Section title={title}>
      <Position
        positions={handlePositions(handles, document)}
        written={written}
        stepFor={(axis, value) =>
          typeof value === 'string'
            ? setExpression(axis, value)
            : { command: 'setPoints', ...handleArguments(selection), [COORDINATES[axis]]: value }
        }
      />
      {weights && (
        <Weight
          weights={weights}
          stepFor={(weight) => ({ command: 'setWeight', ...handleArguments(selection), weight })}
        />
      )}
      <Falloff />
    </Section>
  );
}

export function PointProperties(): ReactElement | null {
  const document = usePacedDocument();
  const selection = validSelection(
    useEditor((state) => state.selection),
    document,
  );
  if (selection.handles.length > 0) return <HandleProperties selection={selection} document={document} />;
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
      <Weight weights={weights} stepFor={(weight) => step('setWeight', { weight })} />
      <Falloff />
    </Section>
  );
}
