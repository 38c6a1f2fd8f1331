import { positionOf } from '../../core/commands/transform/deform.ts';
import { pointAt } from '../../core/math/vec3.ts';
import { facePatches } from '../../core/model/bodies.ts';
import { allShapes, findShape } from '../../core/model/document.ts';
import { ownerOf, shapeIdsOf } from '../../core/model/objects.ts';
import { NOTHING, selectionOf, type Selection } from '../../core/model/selection.ts';
import type { Id, Shape } from '../../core/model/shapes.ts';
import { select, useEditor } from '../state/editor.ts';
import { activeMode } from '../state/modes.ts';
import { usePointer, type Drag, type PointerTool, type Target } from '../state/pointer.ts';
import { useRunning } from '../state/running-command.ts';
import type { Spot } from '../state/view.ts';
import { pick, pickBox } from '../viewport/picking.ts';
import { dimensionAt, shownObject, shownPositions } from '../viewport/shown-handles.ts';
import { dragInPlane } from './drags.ts';
import { dragDimension, planeOfCurve } from './handle-drags.ts';
import { currentMovable } from './movable.ts';
import { dragPreviewHandle } from './preview-drags.ts';

function selectionFor(target: Target | undefined): Selection {
  if (target?.type === 'point') return selectionOf({ points: [target.point] });
  if (target?.type === 'row') return selectionOf({ points: target.points });
  if (target?.type === 'edge') return selectionOf({ edges: [target.edge] });
  if (target?.type === 'trim') return selectionOf({ trims: [target.trim] });
  if (target?.type !== 'handle')
    return target ? selectionOf({ shapes: wholesAround(target.shape)[0] }) : NOTHING;
  // A dimension is dragged by itself, so a click on it means its object.
  const owner = dimensionAt(target.handle) && shownObject(target.handle.object);
  return selectionOf(owner ? { shapes: shapeIdsOf(owner.object) } : { handles: [target.handle] });
}

/** What a shape is part of, from the largest down: its group, its live object, and itself unless it is live. */
function wholesAround(id: Id): Id[][] {
  const { document } = useEditor.getState();
  const [group, owner] = [findShape(document, id)?.group, ownerOf(document, id)];
  const pickable = (shapes: readonly Shape[]): Id[] =>
    shapes.flatMap((shape) => (shape.hidden || shape.locked ? [] : shape.id));
  return [
    ...(group === undefined ? [] : [pickable(allShapes(document).filter((shape) => shape.group === group))]),
    ...(owner ? [shapeIdsOf(owner)] : []),
    ...(!owner || usePointer.getState().showsBezierPoints ? [[...(facePatches(document, id) ?? [id])]] : []),
  ];
}

/** A click takes a whole group. Once that, or a part of it alone, is selected, it takes single members. */
function clickedSelection(target: Target | undefined, { shift }: Spot): Selection {
  if (target?.type !== 'shape') return selectionFor(target);
  const { shapes } = useEditor.getState().selection;
  const wholes = wholesAround(target.shape);
  const members = new Set(wholes[0]);
  const isInside =
    shapes.length > 0 && shapes.every((id) => members.has(id)) && !(shift && shapes.length === members.size);
  return selectionOf({ shapes: wholes[isInside ? wholes.length - 1 : 0] });
}

type Member = Selection['shapes' | 'points' | 'edges' | 'handles' | 'trims'][number];

function keyOf(member: Member): string {
  if (typeof member === 'number') return String(member);
  return `${'shape' in member ? member.shape : member.object} ${'edge' in member ? member.edge : 'trim' in member ? member.trim : member.index}`;
}

function combined(old: Selection, picked: Selection, mode: 'add' | 'remove'): Selection {
  const merge = <Each extends Member>(before: readonly Each[], now: readonly Each[]): Each[] => {
    const keys = new Set(now.map(keyOf));
    return [...before.filter((member) => !keys.has(keyOf(member))), ...(mode === 'add' ? now : [])];
  };
  // Picking points on a selected patch means those points, not the whole patch as well.
  const shapes =
    mode === 'add' && picked.points.length + picked.handles.length > 0
      ? []
      : merge(old.shapes, picked.shapes);
  return {
    shapes,
    points: merge(old.points, picked.points),
    edges: merge(old.edges, picked.edges),
    handles: merge(old.handles, picked.handles),
    trims: merge(old.trims, picked.trims),
  };
}

function membersOf({ shapes, points, edges, handles, trims }: Selection): Member[] {
  return [...shapes, ...points, ...edges, ...handles, ...trims];
}

function contains(selection: Selection, picked: Selection): boolean {
  const keys = new Set(membersOf(selection).map(keyOf));
  return membersOf(picked).every((member) => keys.has(keyOf(member)));
}

/** Shift adds, and so does a plain click while a command waits for more. Ctrl takes away. */
function choose(picked: Selection, { shift, control }: Spot, toggles: boolean): void {
  const { selection } = useEditor.getState();
  const { running } = useRunning.getState();
  const adds = shift || (running?.waiting?.for === 'selection' && picked !== NOTHING);
  if (control || (adds && toggles && contains(selection, picked)))
    select(combined(selection, picked, 'remove'));
  else select(adds ? combined(selection, picked, 'add') : picked);
}

function click(spot: Spot): void {
  if (!activeMode()?.click(spot)) choose(clickedSelection(pick(spot), spot), spot, true);
}

/** Selects what is under a right click, unless it is selected already. */
export function selectForMenu(spot: Spot): void {
  if (activeMode()?.grab(spot, 'menu')) return;
  const picked = selectionFor(pick(spot));
  if (!contains(useEditor.getState().selection, picked)) select(picked);
}

function boxDrag(from: Spot): Drag {
  const cancel = (): void => usePointer.setState({ box: undefined });
  return {
    move: (to) => usePointer.setState({ box: { from, to } }),
    finish(to) {
      cancel();
      const inMode = activeMode()?.box(from, to);
      if (inMode) select(inMode);
      else choose({ ...pickBox(from, to), isUnordered: true }, to, false);
    },
    cancel,
  };
}

/** A drag from a point carries it, with the rest of the selection if it is part of it. Any other draws a box. */
function drag(start: Spot): Drag {
  if (useRunning.getState().running) return dragPreviewHandle(start) ?? boxDrag(start);
  if (start.shift) return boxDrag(start);
  const mode = activeMode();
  if (mode) {
    const [anchor, held] = [mode.grab(start, 'drag'), currentMovable()];
    return anchor && held ? dragInPlane(held, anchor, start) : boxDrag(start);
  }
  const target = pick(start);
  if (target?.type !== 'point' && target?.type !== 'handle') return boxDrag(start);
  const dimension = target.type === 'handle' ? dimensionAt(target.handle) : undefined;
  if (target.type === 'handle' && dimension) return dragDimension(target.handle, dimension, start);
  if (!contains(useEditor.getState().selection, selectionFor(target))) click({ ...start, control: false });
  const movable = currentMovable();
  if (!movable) return boxDrag(start);
  return target.type === 'point'
    ? dragInPlane(movable, positionOf(target.point, useEditor.getState().document), start)
    : dragInPlane(
        movable,
        pointAt(shownPositions([target.handle]), 0),
        start,
        planeOfCurve(target.handle, start),
      );
}

function hover(spot: Spot | undefined): void {
  const inMode = activeMode()?.hover(spot);
  const target: Target | undefined = inMode
    ? inMode.handle && { type: 'handle', handle: inMode.handle }
    : spot && pick(spot);
  if (JSON.stringify(target) !== JSON.stringify(usePointer.getState().hover))
    usePointer.setState({ hover: target });
}

export const SELECT_TOOL: PointerTool = { hint: '', hover, click, drag };
