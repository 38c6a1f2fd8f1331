import { useMemo, type ReactElement } from 'react';
import type { Parameter } from '../../../../core/commands/framework/command.ts';
import { editStep } from '../../../../core/commands/create/through-points/live.ts';
import { reportOn } from '../../../../core/commands/create/through-points/report.ts';
import {
  closedParameter,
  closingOf,
  formParameter,
  spacingParameter,
} from '../../../../core/commands/create/through-points/settings.ts';
import { isCurveData, NETWORK_DEGREES } from '../../../../core/construct/interpolation/recipe.ts';
import type { Piece } from '../../../../core/construct/interpolation/solve.ts';
import { shapeOf, type ModelDocument } from '../../../../core/model/document.ts';
import type { Interpolation } from '../../../../core/model/interpolations.ts';
import { selectionOf } from '../../../../core/model/selection.ts';
import { LIMITS } from '../../../../core/support/limits.ts';
import { Choice, Row, Section } from '../../../fields/controls.tsx';
import { Message } from '../../../fields/Message.tsx';
import { select, useEditor } from '../../../state/editor.ts';
import { usePointer } from '../../../state/pointer.ts';
import { perform } from '../../../state/steps.ts';
import { interpolationsInHand } from './data-points.ts';
import { PairField } from './PairField.tsx';

const DEGREE_OPTIONS = NETWORK_DEGREES.map((value) => ({ value, label: `${value} (C${value - 1})` }));

function optionsOf({ control }: Parameter): { value: string | number; label: string }[] {
  return control.type === 'choice' ? [...control.options] : [];
}

function Settings({
  entry,
  document,
}: {
  readonly entry: Interpolation;
  readonly document: ModelDocument;
}): ReactElement {
  const { rows, form, degree, spacing, closed, shapes } = entry;
  const curve = isCurveData(rows);
  const step = editStep(document, entry);
  const notes = useMemo(
    () =>
      reportOn(
        entry,
        entry.shapes.map((id) => shapeOf(document, id) as Piece),
        document.unit,
        editStep(document, entry),
      ),
    [entry, document],
  );
  // What the step would announce is shown here anyway, so only a refusal needs a notice.
  const change = (changes: object): unknown =>
    perform([{ ...step, ...changes }], 'Change Interpolation', () =>
      usePointer.setState({ activeHandle: undefined }),
    );
  const choice = (
    parameter: Parameter,
    key: string,
    value: string,
    options: ReturnType<typeof optionsOf>,
  ): ReactElement => (
    <Row label={parameter.label} hint={parameter.description}>
      <Choice
        label={parameter.label}
        options={options}
        value={value}
        onChange={(chosen) => change({ [key]: chosen })}
      />
    </Row>
  );
  const closings = optionsOf(closedParameter).filter(
    ({ value }) => value !== 'auto' && (!curve || value === 'none' || value === 'u'),
  );
  const fitDegree = [rows.length, curve ? rows.length : rows[0].length].map((count, k) =>
    Math.min(closed[k] ? 5 : count - 1, Math.max(degree[k], closed[k] ? 5 : 1)),
  );
  return (
    <Section title={`Through ${curve ? rows.length : `${rows.length} × ${rows[0].length}`} points`}>
      <Row label={formParameter.label} hint={formParameter.description}>
        <Choice
          label={formParameter.label}
          options={optionsOf(formParameter)}
          value={form}
          onChange={(chosen) => change({ form: chosen, ...(chosen === 'fit' && { degree: fitDegree }) })}
        />
      </Row>
      {form === 'network' &&
        (curve ? ['Degree'] : ['Degree u', 'Degree v']).map((label, at) => (
          <Row key={label} label={label}>
            <Choice
              label={label}
              options={DEGREE_OPTIONS}
              value={degree[at]}
              onChange={(chosen) => change({ degree: degree.map((old, k) => (k === at ? chosen : old)) })}
            />
          </Row>
        ))}
      {form === 'fit' && (
        <PairField
          label="Degree"
          integer
          min={1}
          max={LIMITS.degree}
          parts={curve ? [''] : undefined}
          value={degree}
          onChange={(pair) => change({ degree: pair })}
        />
      )}
      {choice(spacingParameter, 'spacing', spacing, [
        ...(spacing === 'given' ? [{ value: spacing, label: 'As given' }] : []),
        ...optionsOf(spacingParameter),
      ])}
      {choice(closedParameter, 'closed', closingOf(closed), closings)}
      {notes.map(({ level, text, remedy }) =>
        level === 'info' ? (
          <p key={text} className="muted">
            {text}
          </p>
        ) : (
          <Message
            key={text}
            level={level}
            text={text}
            buttons={remedy && [{ title: remedy.title, run: () => change(remedy.steps[0]) }]}
          />
        ),
      )}
      <div className="buttons">
        <button
          className="button"
          title="Drops the data points. The pieces keep their joins, and show their control points."
          onClick={() =>
            perform([{ ...step, command: 'freeInterpolation' }], undefined, () =>
              select(selectionOf({ shapes })),
            )
          }
        >
          {curve ? 'Turn into Free Curves' : 'Turn into Free Patches'}
        </button>
      </div>
    </Section>
  );
}

/** How the selected shape is computed from its data points. */
export function InterpolationProperties(): ReactElement | null {
  const document = useEditor((state) => state.document);
  useEditor((state) => state.selection);
  usePointer((state) => state.activeHandle);
  const inHand = interpolationsInHand();
  const entry = inHand.length === 1 && document.interpolations.find(({ id }) => id === inHand[0].id);
  return entry ? <Settings entry={entry} document={document} /> : null;
}
