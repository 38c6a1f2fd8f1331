import { useMemo, type ReactElement } from 'react';
import { recipeOfObject } from '../../../../core/commands/create/through-points/interpolate.ts';
import { reportOn } from '../../../../core/commands/create/through-points/report.ts';
import {
  closedParameter,
  formParameter,
  spacingParameter,
} from '../../../../core/commands/create/through-points/settings.ts';
import type { Parameter } from '../../../../core/commands/framework/command.ts';
import { shapeTarget } from '../../../../core/commands/framework/targets.ts';
import { attempted } from '../../../../core/commands/objects/attempt.ts';
import {
  closingOf,
  isCurveData,
  NETWORK_DEGREES,
  type Recipe,
} from '../../../../core/construct/interpolation/recipe.ts';
import type { Piece } from '../../../../core/construct/interpolation/solve.ts';
import type { ModelDocument } from '../../../../core/model/document.ts';
import { outputShapes } from '../../../../core/model/object-inputs.ts';
import type { LiveObject } from '../../../../core/model/objects.ts';
import { LIMITS } from '../../../../core/support/limits.ts';
import { ArgumentFields } from '../../../fields/ArgumentFields.tsx';
import { Message } from '../../../fields/Message.tsx';
import { Choice, Row } from '../../../fields/controls.tsx';
import { useEditor } from '../../../state/editor.ts';
import { perform } from '../../../state/steps.ts';
import { PairField } from './PairField.tsx';

const DEGREE_OPTIONS = NETWORK_DEGREES.map((value) => ({ value, label: `${value} (C${value - 1})` }));

function optionsOf({ control }: Parameter): { value: string | number; label: string }[] {
  return control.type === 'choice' ? [...control.options] : [];
}

/** How a live curve or surface is computed from its data points. */
export function InterpolationProperties({ object }: { readonly object: LiveObject }): ReactElement {
  const document = useEditor((state) => state.document);
  const recipe = useMemo(() => attempted(() => recipeOfObject(document, object)), [document, object]);
  return recipe ? (
    <Settings object={object} recipe={recipe} document={document} />
  ) : (
    <ArgumentFields object={object} />
  );
}

function Settings({
  object,
  recipe,
  document,
}: {
  readonly object: LiveObject;
  readonly recipe: Recipe;
  readonly document: ModelDocument;
}): ReactElement {
  const { rows, form, degree, closed } = recipe;
  const spacing = String(object.arguments.spacing);
  const curve = isCurveData(rows);
  const notes = useMemo(
    () =>
      object.failure
        ? []
        : reportOn(recipe, outputShapes(document, object) as Piece[], document.unit, {
            command: 'editInterpolation',
          }),
    [recipe, object, document],
  );
  // What the step would announce is shown here anyway, so only a refusal needs a notice.
  const change = (changes: object): void =>
    void perform(
      [{ command: 'editInterpolation', ...shapeTarget(object.outputs[0].shape, document), ...changes }],
      undefined,
      () => undefined,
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
    <>
      <Row label="Points">{curve ? rows.length : `${rows.length} × ${rows[0].length}`}</Row>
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
      {choice(spacingParameter, 'spacing', spacing, optionsOf(spacingParameter))}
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
    </>
  );
}
