import {
  ChevronDown,
  ChevronRight,
  Eye,
  EyeOff,
  Lock,
  LockOpen,
  Spline,
  Square,
  Triangle,
  type LucideIcon,
} from 'lucide-react';
import type { MouseEvent, ReactElement } from 'react';
import { shapeArguments } from '../../core/commands/framework/needs.ts';
import { useEditor } from '../state/editor.ts';
import { perform } from '../state/steps.ts';
import type { ObjectRow } from './object-rows.ts';

const KIND_ICONS = { tensor: Square, triangle: Triangle, curve: Spline } as const;

interface Props {
  readonly row: ObjectRow;
  readonly top: number;
  readonly isSelected: boolean;
  readonly isOpen: boolean;
  onChoose(event: MouseEvent): void;
  onOpen(isOpen: boolean): void;
}

/** The list handles the keys, and the Edit menu hides and locks, so the small buttons are for the mouse alone. */
export function ObjectListRow({ row, top, isSelected, isOpen, onChoose, onOpen }: Props): ReactElement {
  const { id, name, shapes, kind, nested } = row;
  const [hidden, locked] = (['hidden', 'locked'] as const).map((key) => shapes.every((shape) => shape[key]));
  const set = (title: string, changes: object) => (): unknown =>
    perform(
      [{ command: 'setProperties', ...shapeArguments(shapes, useEditor.getState().document), ...changes }],
      title,
    );
  const untrimmed = shapes.some((shape) => shape.untrimmed);
  const KindIcon = kind === 'group' ? undefined : KIND_ICONS[kind];
  const [lockTitle, hideTitle] = [locked ? 'Unlock' : 'Lock', hidden ? 'Show' : 'Hide'];
  return (
    // oxlint-disable-next-line jsx-a11y/click-events-have-key-events, jsx-a11y/interactive-supports-focus
    <div
      id={`object-${id}`}
      className="object-row"
      role="treeitem"
      title={[hidden && 'Hidden', locked && 'Locked'].filter(Boolean).join(', ') || undefined}
      aria-level={nested ? 2 : 1}
      aria-selected={isSelected}
      aria-expanded={kind === 'group' ? isOpen : undefined}
      data-hidden={hidden}
      style={{ top }}
      onClick={onChoose}
    >
      {KindIcon ? (
        <KindIcon
          className="kind"
          size={13}
          fill={kind === 'curve' ? 'none' : (shapes[0].color ?? 'none')}
          aria-hidden="true"
        />
      ) : (
        <RowButton
          title={isOpen ? 'Collapse' : 'Expand'}
          Icon={isOpen ? ChevronDown : ChevronRight}
          always
          onClick={() => onOpen(!isOpen)}
        />
      )}
      <span className="name">{name}</span>
      {untrimmed && (
        <span
          className="detail warned"
          title="It was trimmed in the file that it came from. This is the whole surface."
        >
          untrimmed
        </span>
      )}
      <span className="detail" aria-hidden="true">
        {kind === 'group' ? shapes.length : [shapes[0].degree].flat().join('×')}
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
  const click = (event: MouseEvent): void => {
    event.stopPropagation();
    onClick();
  };
  return (
    <span className="row-button" aria-hidden="true" title={title} data-always={always} onClick={click}>
      <Icon size={14} />
    </span>
  );
}
