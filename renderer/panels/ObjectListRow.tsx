import {
  ChevronDown,
  ChevronRight,
  Eye,
  EyeOff,
  Folder,
  Lock,
  LockOpen,
  Pentagon,
  Shapes,
  Spline,
  Square,
  Triangle,
  TriangleAlert,
  type LucideIcon,
} from 'lucide-react';
import { createElement, useMemo, type MouseEvent, type ReactElement } from 'react';
import { shapeArguments } from '../../core/commands/framework/needs.ts';
import { findKind } from '../../core/commands/objects/kind.ts';
import { facePatches } from '../../core/model/bodies.ts';
import type { Shape } from '../../core/model/shapes.ts';
import { contribution } from '../features/all.ts';
import { useEditor } from '../state/editor.ts';
import { perform } from '../state/steps.ts';
import type { ObjectRow } from './object-rows.ts';

const KIND_ICONS = {
  tensor: Square,
  triangle: Triangle,
  curve: Spline,
  group: Folder,
  object: Shapes,
  pieces: undefined,
  face: Pentagon,
} as const;

const INDENT_PIXELS = 12;
/** Deeper rows are indented no further, so that their names stay readable. */
const DEEPEST_INDENT = 8;

/** A trimmed face counts once, however many patches it has. */
function countOfPieces(shapes: readonly Shape[]): number {
  const { document } = useEditor.getState();
  return shapes.filter(({ id }) => (facePatches(document, id)?.[0] ?? id) === id).length;
}

interface Props {
  readonly row: ObjectRow;
  readonly top: number;
  readonly isSelected: boolean;
  onChoose(event: MouseEvent): void;
  onOpen(isOpen: boolean): void;
}

/** The list handles the keys, and the Edit menu hides and locks, so the small buttons are for the mouse alone. */
export function ObjectListRow({ row, top, isSelected, onChoose, onOpen }: Props): ReactElement {
  const { key, name, shapes, kind, object, level, isOpen } = row;
  const [hidden, locked] = (['hidden', 'locked'] as const).map((key) => shapes.every((shape) => shape[key]));
  const set = (title: string, changes: object) => (): unknown =>
    perform(
      [{ command: 'setProperties', ...shapeArguments(shapes, useEditor.getState().document), ...changes }],
      title,
    );
  const untrimmed = shapes.some((shape) => shape.untrimmed);
  const icon = contribution('icons', object?.command) ?? KIND_ICONS[kind];
  const [lockTitle, hideTitle] = [locked ? 'Unlock' : 'Lock', hidden ? 'Show' : 'Hide'];
  return (
    // oxlint-disable-next-line jsx-a11y/click-events-have-key-events, jsx-a11y/interactive-supports-focus
    <div
      id={`object-${key}`}
      className="object-row"
      role="treeitem"
      title={
        [object && findKind(object.command)?.title, hidden && 'Hidden', locked && 'Locked']
          .filter(Boolean)
          .join(', ') || undefined
      }
      aria-level={level}
      aria-selected={isSelected}
      aria-expanded={isOpen}
      data-kind={kind}
      data-hidden={hidden}
      style={{ top, paddingLeft: INDENT_PIXELS * (Math.min(level, DEEPEST_INDENT) - 1) }}
      onClick={onChoose}
    >
      {isOpen === undefined ? (
        <span className="row-button" />
      ) : (
        <RowButton
          title={isOpen ? 'Collapse' : 'Expand'}
          Icon={isOpen ? ChevronDown : ChevronRight}
          always
          onClick={() => onOpen(!isOpen)}
        />
      )}
      {icon &&
        createElement(icon, {
          className: 'kind',
          size: object ? 15 : 13,
          fill:
            kind === 'tensor' || kind === 'triangle' || kind === 'face'
              ? (shapes[0].color ?? 'none')
              : 'none',
          'aria-hidden': true,
        })}
      <span className="name">{name}</span>
      {object?.failure && (
        <span className="detail warned" title={object.failure}>
          <TriangleAlert size={13} aria-label="Cannot be rebuilt" />
        </span>
      )}
      {untrimmed && (
        <span
          className="detail warned"
          title="It was trimmed in the file that it came from. This is the whole surface."
        >
          untrimmed
        </span>
      )}
      <span className="detail" aria-hidden="true">
        {kind === 'group'
          ? countOfPieces(shapes)
          : isOpen === undefined && kind !== 'face' && [shapes[0].degree].flat().join('×')}
      </span>
      <RowButton
        title={lockTitle}
        Icon={locked ? Lock : LockOpen}
        always={locked}
        onClick={set(lockTitle, { locked: !locked })}
      />
      <RowButton
        title={hideTitle}
        Icon={hidden ? EyeOff : Eye}
        always={hidden}
        onClick={set(hideTitle, { hidden: !hidden })}
      />
    </div>
  );
}

export function RowButton({
  title,
  Icon,
  always,
  onClick,
}: {
  title: string;
  Icon: LucideIcon;
  always: boolean;
  onClick(): void;
}): ReactElement {
  // Every edit renders the rows again, and their icons would be most of the cost.
  const icon = useMemo(() => <Icon size={14} />, [Icon]);
  const click = (event: MouseEvent): void => {
    event.stopPropagation();
    onClick();
  };
  return (
    <span className="row-button" aria-hidden="true" title={title} data-always={always} onClick={click}>
      {icon}
    </span>
  );
}
