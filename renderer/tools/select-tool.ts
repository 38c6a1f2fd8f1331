import { positionOf } from '../../core/commands/transform/deform.ts';
import { allShapes, findShape } from '../../core/model/document.ts';
import type { Id } from '../../core/model/shapes.ts';
import { NOTHING, selectionOf, type Selection } from '../../core/model/selection.ts';
import { select, useEditor } from '../state/editor.ts';
import { usePointer, type Drag, type PointerTool, type Target } from '../state/pointer.ts';
import { useRunning } from '../state/running-command.ts';
import type { Spot } from '../state/view.ts';
import { pick, pickBox } from '../viewport/picking.ts';
import { dragInPlane } from './drags.ts';
import { currentMovable } from './movable.ts';

function selectionFor(target: Target | undefined): Selection {
  if (target?.type === 'point') return selectionOf({ points: [target.point] });
  if (target?.type === 'row') return selectionOf({ points: target.points });
  if (target?.type === 'edge') return selectionOf({ edges: [target.edge] });
  return target?.type === 'shape' ? selectionOf({ shapes: groupOf(target.shape) }) : NOTHING;
}

/** The shape with the rest of its group, as far as they can be picked. */
function groupOf(id: Id): Id[] {
  const { document } = useEditor.getState();
  const group = findShape(document, id)?.group;
  if (group === undefined) return [id];
  return allShapes(document).flatMap((shape) =>
    shape.group === group && !shape.hidden && !shape.locked ? [shape.id] : [],
  );
}

/** A click takes a whole group. Once that, or a part of it alone, is selected, it takes single members. */
function clickedSelection(target: Target | undefined, { shift }: Spot): Selection {
  const whole = selectionFor(target);
  if (target?.type !== 'shape') return whole;
  const { shapes } = useEditor.getState().selection;
  const members = new Set(whole.shapes);
  const isInside =
    shapes.length > 0 && shapes.every((id) => members.has(id)) && !(shift && shapes.length === members.size);
  return isInside ? selectionOf({ shapes: [target.shape] }) : whole;
}

type Member = Selection[keyof Selection][number];

function keyOf(member: Member): string {
  return typeof member === 'number'
    ? String(member)
    : `${member.shape} ${'edge' in member ? member.edge : member.index}`;
}

function combined(old: Selection, picked: Selection, mode: 'add' | 'remove'): Selection {
  const merge = <Each extends Member>(before: readonly Each[], now: readonly Each[]): Each[] => {
    const keys = new Set(now.map(keyOf));
    return [...before.filter((member) => !keys.has(keyOf(member))), ...(mode === 'add' ? now : [])];
  };
  // Picking points on a selected patch means those points, not the whole patch as well.
  const shapes = mode === 'add' && picked.points.length > 0 ? [] : merge(old.shapes, picked.shapes);
  return { shapes, points: merge(old.points, picked.points), edges: merge(old.edges, picked.edges) };
}

function contains(selection: Selection, picked: Selection): boolean {
  const keys = new Set([...selection.shapes, ...selection.points, ...selection.edges].map(keyOf));
  return [...picked.shapes, ...picked.points, ...picked.edges].every((member) => keys.has(keyOf(member)));
}

/** Shift adds, and so does a plain click while a command waits for more. Ctrl takes away. */
function choose(picked: Selection, { shift, control }: Spot, toggles: boolean): void {
  const { selection } = useEditor.getState();
  const { running } = useRunning.getState();
  const adds = shift || (running?.waiting?.for === 'selection' && picked !== NOTHING);
  usePointer.setState({ activeHandle: undefined });
  if (control || (adds && toggles && contains(selection, picked)))
    select(combined(selection, picked, 'remove'));
  else select(adds ? combined(selection, picked, 'add') : picked);
}

function click(spot: Spot): void {
  const target = pick(spot);
  if (target?.type === 'handle') {
    select(NOTHING);
    usePointer.setState({ activeHandle: target.handle });
  } else choose(clickedSelection(target, spot), spot, true);
}

/** Selects what is under a right click, unless it is selected already. */
export function selectForMenu(spot: Spot): void {
  const picked = selectionFor(pick(spot));
  if (!contains(useEditor.getState().selection, picked)) select(picked);
}

function boxDrag(from: Spot): Drag {
  const cancel = (): void => usePointer.setState({ box: undefined });
  return {
    move: (to) => usePointer.setState({ box: { from, to } }),
    finish(to) {
      cancel();
      choose(pickBox(from, to), to, false);
    },
    cancel,
  };
}

/** A drag from a point carries it, with the rest of the selection if it is part of it. Any other draws a box. */
function drag(start: Spot): Drag {
  const target = useRunning.getState().running || start.shift ? undefined : pick(start);
  if (target?.type !== 'point' && target?.type !== 'handle') return boxDrag(start);
  if (target.type === 'handle' || !contains(useEditor.getState().selection, selectionFor(target)))
    click({ ...start, control: false });
  const movable = currentMovable();
  if (!movable) return boxDrag(start);
  return dragInPlane(
    movable,
    target.type === 'point' ? positionOf(target.point, useEditor.getState().document) : movable.center,
    start,
  );
}

function hover(spot: Spot | undefined): void {
  const target = spot && pick(spot);
  if (JSON.stringify(target) !== JSON.stringify(usePointer.getState().hover))
    usePointer.setState({ hover: target });
}

export const SELECT_TOOL: PointerTool = { hint: '', hover, click, drag };
