import { Box, CircleDot, MousePointer2, Slash } from 'lucide-react';
import { edgesOf } from '../../../core/bezier/edges.ts';
import { netLegs, pointCount, pointPlace } from '../../../core/bezier/net.ts';
import { legsOf } from '../../../core/commands/objects/handles.ts';
import { pointsOfShape } from '../../../core/commands/transform/deform.ts';
import { faceAt } from '../../../core/model/bodies.ts';
import { allShapes, shapeOf } from '../../../core/model/document.ts';
import { seamTolerance } from '../../../core/model/measures.ts';
import { touchingShapes } from '../../../core/model/neighbours.ts';
import { samePoint, type HandleRef, type PointRef } from '../../../core/model/references.ts';
import {
  NOTHING,
  selectionOf,
  touchedObjects,
  touchedShapes,
  type Selection,
} from '../../../core/model/selection.ts';
import type { Shape } from '../../../core/model/shapes.ts';
import type { Action } from '../../actions/action.ts';
import { isTextField } from '../../actions/shortcuts.ts';
import { hasSelection, select, useEditor } from '../../state/editor.ts';
import { usePointer, type PointerState } from '../../state/pointer.ts';
import { toggleBezierPoints } from '../../tools/bezier-points.ts';
import { shownObject, shownPointHandles, type ShownObject } from '../../viewport/shown-handles.ts';
import { hidesNet, shownNets } from '../../viewport/shown-nets.ts';
import { trimsAround } from '../../viewport/trim-lines.ts';

function isFree({ hidden, locked }: Shape): boolean {
  return !hidden && !locked;
}

/** Everything of the kind that is being picked. */
function everything(): Selection {
  const { document, selection } = useEditor.getState();
  const { filter } = usePointer.getState();
  const shapes = allShapes(document).filter(isFree);
  if (filter === 'points' || selection.points.length + selection.handles.length > 0)
    return selectionOf({ points: shownNets().flatMap(pointsOfShape), handles: shownPointHandles() });
  if (filter !== 'edges' && selection.edges.length + selection.trims.length === 0)
    return selectionOf({ shapes: shapes.map(({ id }) => id) });
  return selectionOf({
    trims: trimsAround(shapes.map((shape) => ({ shape }))),
    edges: shapes
      .filter(({ id }) => !faceAt(document, id))
      .flatMap((shape) => edgesOf(shape).map((edge) => ({ shape: shape.id, edge }))),
  });
}

function inverted(): Selection {
  const { selection } = useEditor.getState();
  const all = everything();
  const without = <Member>(members: readonly Member[], taken: readonly Member[]): Member[] => {
    const keys = new Set(taken.map((member) => JSON.stringify(member)));
    return members.filter((member) => !keys.has(JSON.stringify(member)));
  };
  return {
    shapes: without(all.shapes, selection.shapes),
    points: without(all.points, selection.points),
    edges: without(all.edges, selection.edges),
    handles: without(all.handles, selection.handles),
    trims: without(all.trims, selection.trims),
  };
}

/** The points of the touched nets that `takes` accepts, given the selected indices of the same net. */
function relatedPoints(
  takes: (shape: Shape, index: number, selected: ReadonlySet<number>) => boolean,
): Selection {
  const { document, selection } = useEditor.getState();
  const points = touchedShapes(selection, document)
    .filter((shape) => !hidesNet(shape))
    .flatMap((shape) => {
      const selected = new Set(
        selection.points.filter((point) => point.shape === shape.id).map(({ index }) => index),
      );
      return pointsOfShape(shape).filter(({ index }) => selected.has(index) || takes(shape, index, selected));
    });
  return selectionOf({ points });
}

/** The same for handles: of each touched object, those that `takes` adds to the selected ones. */
function relatedHandles(takes: (shown: ShownObject, selected: ReadonlySet<number>) => number[]): HandleRef[] {
  const { document, selection } = useEditor.getState();
  return touchedObjects(selection, document).flatMap(({ id: object }) => {
    const shown = shownObject(object);
    const selected = new Set(
      selection.handles.flatMap((handle) => (handle.object === object ? handle.index : [])),
    );
    return [...new Set([...selected, ...(shown ? takes(shown, selected) : [])])].map((index) => ({
      object,
      index,
    }));
  });
}

function grown(): Selection {
  const { document, selection } = useEditor.getState();
  if (selection.handles.length > 0) {
    const handles = relatedHandles((shown, selected) =>
      legsOf(document, shown.object, shown)
        .filter((leg) => leg.some((end) => selected.has(end)))
        .flat(),
    );
    return selectionOf({ handles });
  }
  if (selection.points.length > 0) {
    return relatedPoints((shape, index, selected) =>
      netLegs(shape).some(([a, b]) => (a === index && selected.has(b)) || (b === index && selected.has(a))),
    );
  }
  const shapes = touchingShapes(
    touchedShapes(selection, document),
    allShapes(document).filter(isFree),
    seamTolerance(document),
  );
  return selectionOf({ shapes: shapes.map(({ id }) => id) });
}

/** Along u, j stays the same; along v, i does. */
function rows(fixed: 0 | 1): Selection {
  const handles = relatedHandles(({ points: all, columns = 1 }, selected) => {
    const lineOf = (index: number): number => (fixed === 0 ? Math.floor(index / columns) : index % columns);
    const lines = new Set([...selected].map(lineOf));
    return [...all.keys()].filter((index) => lines.has(lineOf(index)));
  });
  const { points } = relatedPoints((shape, index, selected) =>
    [...selected].some((other) => pointPlace(shape, other)[fixed] === pointPlace(shape, index)[fixed]),
  );
  return selectionOf({ points, handles });
}

/** Steps through the control points of the shown nets, for those who work without a mouse. */
function nextPoint(by: 1 | -1): Selection {
  const { document, selection } = useEditor.getState();
  const points: PointRef[] = shownNets().flatMap(pointsOfShape);
  const [current] = selection.points;
  if (points.length === 0) {
    const [handles, [held]] = [shownPointHandles(), selection.handles];
    const at = held
      ? handles.findIndex(({ object, index }) => object === held.object && index === held.index) + by
      : 0;
    return handles.length > 0
      ? selectionOf({ handles: [handles[(at + handles.length) % handles.length]] })
      : selection;
  }
  const at =
    current && current.index < pointCount(shapeOf(document, current.shape))
      ? points.findIndex((point) => samePoint(point, current)) + by
      : 0;
  return selectionOf({ points: [points[(at + points.length) % points.length]] });
}

function selectAll(): void {
  if (isTextField(document.activeElement)) document.activeElement.select();
  else select({ ...everything(), isUnordered: true });
}

function filterAction(
  filter: PointerState['filter'],
  details: Pick<Action, 'title' | 'description' | 'icon' | 'shortcuts'>,
): Action {
  return {
    ...details,
    id: `select.filter.${filter}`,
    menu: 'Select',
    section: 'filter',
    isChecked: () => usePointer.getState().filter === filter,
    run: () => usePointer.setState({ filter }),
  };
}

const whole = { menu: 'Select', section: 'whole' } as const;
const ofPoints = {
  menu: 'Select',
  section: 'points',
  isEnabled: () =>
    useEditor.getState().selection.points.length + useEditor.getState().selection.handles.length > 0,
} as const;
const ofNets = { ...ofPoints, isEnabled: hasSelection } as const;

export const SELECT_ACTIONS: readonly Action[] = [
  { ...whole, id: 'select.all', title: 'Select All', shortcuts: ['CmdOrCtrl+A'], run: selectAll },
  { ...whole, id: 'select.none', title: 'Select None', run: () => select(NOTHING) },
  {
    ...whole,
    id: 'select.invert',
    title: 'Invert Selection',
    shortcuts: ['CmdOrCtrl+Shift+I'],
    run: () => select(inverted()),
  },
  {
    ...whole,
    id: 'select.grow',
    title: 'Grow Selection',
    description: 'Adds the neighbours of what is selected.',
    shortcuts: ['='],
    isEnabled: hasSelection,
    run: () => select(grown()),
  },
  {
    ...ofNets,
    id: 'select.points',
    title: 'Select Control Points',
    description: 'Selects every control point or handle of the selected shapes.',
    run: () =>
      select({ ...relatedPoints(() => true), handles: relatedHandles(({ points }) => [...points.keys()]) }),
  },
  {
    ...ofPoints,
    id: 'select.rowU',
    title: 'Select Row Along u',
    shortcuts: ['U'],
    run: () => select(rows(1)),
  },
  {
    ...ofPoints,
    id: 'select.rowV',
    title: 'Select Row Along v',
    shortcuts: ['V'],
    run: () => select(rows(0)),
  },
  {
    ...ofNets,
    id: 'select.next',
    title: 'Select Next Point',
    shortcuts: [']'],
    run: () => select(nextPoint(1)),
  },
  {
    ...ofNets,
    id: 'select.previous',
    title: 'Select Previous Point',
    shortcuts: ['['],
    run: () => select(nextPoint(-1)),
  },
  {
    id: 'select.bezierPoints',
    title: 'Show Bézier Points',
    description:
      'Shows the control points of live objects in place of their handles. Moving one frees its object.',
    menu: 'Select',
    section: 'points',
    shortcuts: ['F10'],
    isChecked: () => usePointer.getState().showsBezierPoints,
    run: toggleBezierPoints,
  },
  filterAction('all', {
    title: 'Pick Anything',
    description: 'A click takes a point, a row, an edge or a whole shape.',
    icon: MousePointer2,
    shortcuts: ['Alt+1'],
  }),
  filterAction('points', {
    title: 'Pick Points',
    description: 'Shows every control net, and picks only points and rows.',
    icon: CircleDot,
    shortcuts: ['Alt+2'],
  }),
  filterAction('edges', {
    title: 'Pick Edges',
    description: 'Picks only edges and curve ends.',
    icon: Slash,
    shortcuts: ['Alt+3'],
  }),
  filterAction('objects', {
    title: 'Pick Objects',
    description: 'Picks only whole patches and curves.',
    icon: Box,
    shortcuts: ['Alt+4'],
  }),
];
