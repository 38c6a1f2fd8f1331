import { X } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { variablesUsedBy } from '../../../core/commands/objects/recipe.ts';
import type { ModelDocument } from '../../../core/model/document.ts';
import { selectionSize, touchedObjects } from '../../../core/model/selection.ts';
import { valueOfVariable, type Variable } from '../../../core/model/variables.ts';
import { NumberField } from '../../fields/NumberField.tsx';
import { Section, TextField } from '../../fields/controls.tsx';
import { useEditor } from '../../state/editor.ts';
import { perform } from '../../state/steps.ts';

function freeVariableName({ variables }: ModelDocument): string {
  let name = 'size';
  for (let number = 2; variables.some((each) => each.name === name); number++) name = `size${number}`;
  return name;
}

function VariableRow({
  variable: { name, value },
  document,
}: {
  readonly variable: Variable;
  readonly document: ModelDocument;
}): ReactElement {
  const set = (typed: number | string): Promise<boolean> =>
    perform([{ command: 'setVariable', name, value: typed }]);
  const number = valueOfVariable(document, name);
  // An arrow key changes the second digit.
  const step = 10 ** Math.floor(Math.log10(Math.abs(number) || 1) - 1);
  return (
    <div className="variable">
      <TextField
        label={`Name of ${name}`}
        value={name}
        onChange={(to) => perform([{ command: 'renameVariable', name, to: to.trim() }])}
      />
      <NumberField
        label={`Value of ${name}`}
        measure="any"
        step={step}
        value={number}
        written={value}
        onChange={set}
        onExpression={set}
      />
      <button
        className="icon-button small"
        aria-label={`Delete ${name}`}
        title="Delete"
        onClick={() => perform([{ command: 'deleteVariable', name }])}
      >
        <X size={14} />
      </button>
    </div>
  );
}

export function VariableTable(): ReactElement {
  const document = useEditor((state) => state.document);
  return (
    <>
      {document.variables.length === 0 && (
        <p className="muted">Name a number here, and type that name in any number field, as in height/4.</p>
      )}
      {document.variables.map((variable, at) => (
        <VariableRow key={at} variable={variable} document={document} />
      ))}
      <div className="buttons">
        <button
          className="button"
          onClick={() => perform([{ command: 'setVariable', name: freeVariableName(document), value: 10 }])}
        >
          Add Variable
        </button>
      </div>
    </>
  );
}

/** Shown with the document's properties, and with those of an object that uses a variable. */
export function VariableProperties(): ReactElement | null {
  const document = useEditor((state) => state.document);
  const selection = useEditor((state) => state.selection);
  const isWanted = useMemo(
    () =>
      selectionSize(selection) === 0 ||
      (document.variables.length > 0 &&
        touchedObjects(selection, document).some((object) => variablesUsedBy(object).size > 0)),
    [selection, document],
  );
  return isWanted ? (
    <Section title="Variables">
      <VariableTable />
    </Section>
  ) : null;
}
