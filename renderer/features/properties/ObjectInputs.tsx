import { ArrowUp, Plus, Replace, X, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Arguments } from '../../../core/commands/framework/command.ts';
import { findKind, isInput, kindOf, type ObjectKind } from '../../../core/commands/objects/kind.ts';
import { partsOf } from '../../../core/model/object-inputs.ts';
import type { LiveObject } from '../../../core/model/objects.ts';
import { selectionOf } from '../../../core/model/selection.ts';
import { changeObject } from '../../state/editing-objects.ts';
import { select, useEditor } from '../../state/editor.ts';
import { pickInput } from './InputPicker.tsx';
import { inputChanges, inputRows, type InputRow } from './input-rows.ts';

function SmallButton({
  label,
  Icon,
  onClick,
}: {
  readonly label: string;
  readonly Icon: LucideIcon;
  onClick(): void;
}): ReactElement {
  return (
    <button className="icon-button small" aria-label={label} title={label} onClick={onClick}>
      <Icon size={14} />
    </button>
  );
}

/** The parameters that are alternatives, as curves and edges are. A rail has its own, as each side of a Boolean has. */
function alternativesOf({ parameters, group }: ObjectKind): string[][] {
  const keys = Object.keys(parameters).filter((key) => isInput(parameters[key]));
  if (group === 'Solid') return keys.map((key) => [key]);
  const roleOf = (key: string): string | undefined => parameters[key].role?.name;
  return [...new Set(keys.map(roleOf))].map((role) => keys.filter((key) => roleOf(key) === role));
}

function InputList({
  object,
  keys,
}: {
  readonly object: LiveObject;
  readonly keys: readonly string[];
}): ReactElement {
  const document = useEditor((state) => state.document);
  const { parameters, group } = kindOf(object);
  const lists = keys.map((key) => ({
    key,
    rows: inputRows(parameters[key], object.inputs[key] ?? [], document),
  }));
  const count = lists.reduce((sum, { rows }) => sum + rows.length, 0);
  const { role, label } = parameters[keys[0]];
  const title = role || group === 'Solid' ? label : 'Made from';
  const set = (key: string, rows: readonly InputRow[], more?: Arguments): void =>
    void changeObject(object, { ...inputChanges(object, { [key]: rows }, document), ...more });
  const moveUp = (key: string, rows: readonly InputRow[], at: number): void =>
    set(
      key,
      [...rows.slice(0, at - 1), rows[at], rows[at - 1], ...rows.slice(at + 1)],
      'order' in parameters ? { order: 'given' } : undefined,
    );
  const show = ({ inputs }: InputRow): void => {
    const parts = inputs.flatMap((input) => partsOf(document, input));
    select(
      selectionOf({
        shapes: parts.flatMap(({ shape, edge, trim }) => (edge || trim !== undefined ? [] : shape)),
        trims: parts.flatMap(({ shape, trim }) => (trim === undefined ? [] : { shape, trim })),
        edges: parts.flatMap(({ shape, edge }) => (edge ? { shape, edge } : [])),
      }),
    );
  };
  return (
    <div className="object-inputs" role="group" aria-label={title}>
      <div className="object-input">
        <span className="row-label">{title}</span>
        {parameters[keys[0]].refersTo !== 'edge' && (
          <SmallButton
            label={`Add to ${object.name}`}
            Icon={Plus}
            onClick={() => pickInput({ object, keys })}
          />
        )}
      </div>
      {lists.flatMap(({ key, rows }) =>
        rows.map((row, at) => (
          <div key={`${key} ${at}`} className="object-input">
            <button className="link" title="Select it" onClick={() => show(row)}>
              {row.name}
            </button>
            {at > 0 && (
              <SmallButton
                label={`Move ${row.name} up`}
                Icon={ArrowUp}
                onClick={() => moveUp(key, rows, at)}
              />
            )}
            <SmallButton
              label={`Replace ${row.name}`}
              Icon={Replace}
              onClick={() =>
                pickInput({ object, keys: [key, ...keys.filter((other) => other !== key)], row: at })
              }
            />
            {(count > 1 || role?.mayBeEmpty) && (
              <SmallButton
                label={`Remove ${row.name}`}
                Icon={X}
                onClick={() =>
                  set(
                    key,
                    rows.filter((other) => other !== row),
                  )
                }
              />
            )}
          </div>
        )),
      )}
    </div>
  );
}

/** What an object is made from, with the means to add, reorder, replace and remove it. */
export function ObjectInputs({ object }: { readonly object: LiveObject }): ReactElement {
  const kind = findKind(object.command);
  return (
    <>
      {(kind ? alternativesOf(kind) : []).map((keys) => (
        <InputList key={keys[0]} object={object} keys={keys} />
      ))}
    </>
  );
}
