import type { ReactElement } from 'react';
import { netSize } from '../../../../core/bezier/deviation.ts';
import { METHODS } from '../../../../core/bezier/evaluators/methods.ts';
import { pointCount } from '../../../../core/bezier/net.ts';
import { selectionOf } from '../../../../core/model/selection.ts';
import { counted, roundedNumber } from '../../../../core/support/text.ts';
import { Choice, Row, Toggle } from '../../../fields/controls.tsx';
import { Message } from '../../../fields/Message.tsx';
import { TableHead } from '../../../fields/TableHead.tsx';
import { select, useEditor } from '../../../state/editor.ts';
import { vectorText } from '../ProbeReadout.tsx';
import { SliderRow } from '../SliderRow.tsx';
import { startFrom } from '../switches.ts';
import { cleanNumber } from '../number-text.ts';
import { BasisPlot } from './BasisPlot.tsx';
import {
  TOPICS,
  useConstructionSettings,
  useLesson,
  type Evaluating,
  type Refining,
  type Topic,
} from './settings.ts';

const set = useConstructionSettings.setState;

function stepText({ construction, step, method, subject }: Evaluating): string {
  if (construction.kind === 'chain') {
    if (step === 0) return 'The chain starts at the first control point.';
    return `Q${step} lies ${roundedNumber(construction.shares[step], 3)} of the way from Q${step - 1} to control point ${step}.`;
  }
  const level = construction.levels[step];
  const points = counted(pointCount(level), 'point');
  if (step === 0) return `The control points: ${points}.`;
  const how =
    method.name === 'corner-cutting' && subject.qForm ? 'the parameter times a power of q' : 'the parameter';
  return `Level ${step} has ${points}, cut from the level before at ${how}.`;
}

function Evaluation({ lesson }: { readonly lesson: Evaluating }): ReactElement {
  const { shape, subject, method, place, step, lastStep } = lesson;
  const showsFrame = useConstructionSettings((state) => state.showsFrame);
  const [u, v] = place;
  const isCurve = shape.kind === 'curve';
  const own = method.name === 'corner-cutting' ? subject.qForm : undefined;
  const setQ = (): void => {
    select(selectionOf({ shapes: [shape.id] }));
    startFrom('construction', 'setQ');
  };
  const setV = (value: number): void =>
    set({ place: [shape.kind === 'triangle' ? Math.min(u, 1 - value) : u, value] });
  return (
    <>
      <SliderRow
        label={isCurve ? 't' : 'u'}
        range={[0, 1]}
        step={0.005}
        value={u}
        onChange={(value) => set({ place: [value, v] })}
      />
      {!isCurve && <SliderRow label="v" range={[0, 1]} step={0.005} value={v} onChange={setV} />}
      <SliderRow
        label="Step"
        integer
        range={[0, lastStep]}
        value={step}
        onChange={(value) => set({ step: value === lastStep ? Infinity : value })}
      />
      <p className="muted lesson-step">{stepText(lesson)}</p>
      <Row label="Point">{vectorText(method.evaluate(subject, u, v).point, netSize(subject.net))}</Row>
      <Toggle
        label={isCurve ? 'Tangent and osculating plane' : 'Tangents and their plane'}
        value={showsFrame}
        onChange={(value) => set({ showsFrame: value })}
      />
      {method.name === 'corner-cutting' && !own && (
        <Message
          level="info"
          text="With q = 1 this is de Casteljau's algorithm."
          buttons={[{ title: 'Set q…', run: setQ }]}
        />
      )}
      {method.name !== 'corner-cutting' && subject.qForm && (
        <p className="muted">This works on the ordinary form of the q-shape.</p>
      )}
      {(isCurve ? (['u'] as const) : (['u', 'v'] as const)).map((direction) => (
        <BasisPlot
          key={direction}
          net={own?.net ?? subject.net}
          q={own?.q}
          direction={direction}
          place={place}
        />
      ))}
      <table className="table" aria-label="Operations for one point">
        <TableHead headings={['Operations', '±', '×', '÷']} />
        <tbody>
          {METHODS.filter((each) => each.name in TOPICS && each.appliesTo(subject)).map((each) => {
            const { additions, multiplications, divisions } = each.operations(subject);
            return (
              <tr key={each.name} aria-current={each === method}>
                <th scope="row">{each.title}</th>
                <td>{additions}</td>
                <td>{multiplications}</td>
                <td>{divisions}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </>
  );
}

function Refinement({
  lesson: { subject, step, lastStep, now, before },
}: {
  readonly lesson: Refining;
}): ReactElement {
  const unit = useEditor(({ document }) => document.unit);
  const isHalving = useConstructionSettings(({ topic }) => topic === 'subdivision');
  const distance = cleanNumber(now.distance, netSize(subject.net), 4);
  return (
    <>
      <SliderRow
        label="Step"
        integer
        range={[0, lastStep]}
        value={step}
        onChange={(rounds) => set({ rounds })}
      />
      <Row label={isHalving ? 'Pieces' : 'Degree'}>
        {isHalving ? now.nets.length : [now.nets[0].degree].flat().join(' × ')}
      </Row>
      <Row
        label="Distance"
        hint="The farthest that a control point is from the shape's point at its parameter."
      >
        {distance} {unit}
      </Row>
      {before && distance !== '0' && (
        <Row label="Of the last">{roundedNumber(now.distance / before.distance, 3)}</Row>
      )}
      <p className="muted">
        {isHalving
          ? 'Each halving leaves about a quarter of the distance.'
          : 'The distance falls only as 1 / degree.'}{' '}
        The model is not changed.
      </p>
    </>
  );
}

export function ConstructionPanel(): ReactElement {
  const lesson = useLesson((state) => state.lesson);
  const topic = useConstructionSettings((state) => state.topic);
  if (!lesson) return <Message level="info" text="Select a curve or a patch." />;
  const topics = (Object.keys(TOPICS) as Topic[]).filter(
    (each) => each !== 'corner-cutting' || lesson.shape.kind !== 'triangle',
  );
  return (
    <div className="fields">
      <p className="muted">{lesson.shape.name}</p>
      <Row label="Show">
        <Choice
          label="Show"
          options={topics.map((value) => ({ value, label: TOPICS[value] }))}
          value={topic}
          onChange={(value: Topic) => set({ topic: value, step: Infinity })}
        />
      </Row>
      {lesson.kind === 'evaluating' ? <Evaluation lesson={lesson} /> : <Refinement lesson={lesson} />}
    </div>
  );
}
