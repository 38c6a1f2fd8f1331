import { findCommand } from '../../../../core/commands/catalog.ts';
import { isOpen } from '../../../../core/construct/cage/parts.ts';
import { useEditor } from '../../../state/editor.ts';
import { startCommand } from '../../../state/running-command.ts';
import { countOf, pickOnly, selectLoops, selectRings, selectWhole } from './cage-selecting.ts';
import { editedCage, type PartKind } from './cage-state.ts';

/** A button of the cage's bar. Its key works while a cage is selected. */
export interface Operation {
  readonly title: string;
  readonly description: string;
  readonly shortcut?: string;
  run(): void;
}

/** Of several commands in a row, the first that suits the selection is offered. The keys follow Blender's where they can. */
const COMMANDS = [
  ['Extrude', 'E', 'extrudeEdges', 'extrudeFaces'],
  ['Inset', 'I', 'insetFaces'],
  ['Insert Loop', 'CmdOrCtrl+R', 'insertLoop'],
  ['Slide', 'Shift+V', 'slideEdges'],
  ['Bridge', 'Shift+B', 'bridgeCage'],
  ['Fill', 'Shift+F', 'fillCage'],
  ['Crease', 'Shift+E', 'creaseEdges'],
  ['Merge', 'M', 'mergeVertices'],
  ['Subdivide', 'Shift+D', 'subdivideCage'],
  ['Dissolve', 'Shift+X', 'dissolveEdges'],
  ['Delete', 'X', 'deleteFaces'],
  ['Symmetry', 'Shift+M', 'mirrorCage'],
] as const;

/** For the sheet of shortcuts. */
export const OPERATION_KEYS: readonly (readonly [string, string])[] = COMMANDS.map(([title, key]) => [
  title,
  key,
]);

/** The commands that can run on the selection. */
export function editOperations(): Operation[] {
  const { selection, document } = useEditor.getState();
  return COMMANDS.flatMap(([title, shortcut, ...names]) => {
    const command = names.map(findCommand).find((each) => each?.needs?.isMet(selection, document));
    if (!command) return [];
    const smooths = command.name === 'creaseEdges' && !command.needs?.argumentsFor(selection, document).sharp;
    const { name, description } = command;
    return { title: smooths ? 'Uncrease' : title, description, shortcut, run: () => startCommand(name) };
  });
}

export const PICK_OPERATIONS: readonly (Operation & { readonly kind: PartKind | undefined })[] = (
  [
    [undefined, 'Any', 'Picks the vertex, edge or face under the pointer.', 'Shift+4'],
    ['vertices', 'Vertices', 'Picks only vertices.', 'Shift+1'],
    ['edges', 'Edges', 'Picks only edges.', 'Shift+2'],
    ['faces', 'Faces', 'Picks only faces.', 'Shift+3'],
  ] as const
).map(([kind, title, description, shortcut]) => ({
  kind,
  title,
  description,
  shortcut,
  run: () => pickOnly(kind),
}));

export function selectOperations(): Operation[] {
  const parts = editedCage()?.parts ?? {};
  const whole = { title: 'Whole', description: 'Selects the cage as one object.', run: selectWhole };
  const rows = [
    { title: 'Loop', description: 'Selects the edges that continue these.', shortcut: 'L', run: selectLoops },
    {
      title: 'Ring',
      description: 'Selects the edges that lie beside these.',
      shortcut: 'Shift+R',
      run: selectRings,
    },
  ];
  const hasEdges = countOf({ ...parts, faces: [], vertices: [] }) > 0;
  return [...(hasEdges ? rows : []), ...(useEditor.getState().selection.shapes.length === 0 ? [whole] : [])];
}

/** As in Rhino, the Delete key dissolves inner edges and removes anything else. */
export function deleteSelectedParts(): void {
  const selected = editedCage();
  if (!selected || countOf(selected.parts) === 0) return;
  const { cage, parts } = selected;
  const dissolves = countOf(parts) === parts.edges.length && !parts.edges.some((edge) => isOpen(cage, edge));
  startCommand(dissolves ? 'dissolveEdges' : 'deleteFaces');
}
