import { findCommand } from '../../core/commands/catalog.ts';
import { inputsOf, selectedInputs } from '../../core/commands/create/surfaces/curve-inputs.ts';
import { selectedCurves, selectedWholes } from '../../core/commands/solids/inputs.ts';
import { faceAt } from '../../core/model/bodies.ts';
import type { ModelDocument } from '../../core/model/document.ts';
import { openEdgesAmong, openEdgesOf } from '../../core/model/object-inputs.ts';
import { ownerOf } from '../../core/model/objects.ts';
import { joinsAt } from '../../core/joins/lookup.ts';
import { soleObject, touchedShapes, type Selection } from '../../core/model/selection.ts';
import type { Shape } from '../../core/model/shapes.ts';
import { isSolid } from '../../core/topology/body.ts';
import type { Action } from '../actions/action.ts';
import { findAction } from '../features/all-actions.ts';
import { useEditor } from '../state/editor.ts';
import { startCommand } from '../state/running-command.ts';

const MOST_SUGGESTED = 5;

/** To look for the open edges of more patches than this would hold up a click. */
const MOST_SURVEYED = 400;

/** So would sorting more shapes than this into objects. */
const MOST_SORTED = 5_000;

/** For each kind of selection, what is most often done with it, the likeliest first. */
const SUGGESTED = {
  cage: ['splitSolid', 'solidify', 'mirror'],
  closedCage: ['splitSolid', 'shell', 'mirror'],
  points: ['insertRow', 'alignPoints', 'pin', 'unpin'],
  solidEdges: ['fillet', 'chamfer', 'extrude', 'loft', 'blend'],
  seams: ['join', 'unjoin', 'fillet', 'chamfer'],
  edges: ['blend', 'join', 'loft', 'extrude', 'grow', 'fillHole'],
  curve: ['extrude', 'revolve', 'pipe', 'mirror'],
  curves: ['loft', 'sweep', 'extrude', 'revolve', 'coons'],
  curvesAndSurfaces: ['projectCurves', 'trim'],
  solid: ['fillet', 'chamfer', 'shell', 'splitSolid', 'mirror'],
  solids: ['union', 'subtract', 'intersect'],
  solidAndSheets: ['splitSolid', 'trim', 'intersectionCurves'],
  sheet: ['solidify', 'thicken', 'cap', 'editAsSpline', 'mirror'],
  sheets: ['joinAll', 'trim', 'sew', 'thicken'],
} as const;

/** The three operations of Boolean are each worth a button. */
const OPERATIONS: readonly Action[] = ['Union', 'Subtract', 'Intersect'].map((title) => ({
  id: title.toLowerCase(),
  title,
  run: () => startCommand('boolean', { operation: title.toLowerCase() }),
}));

function isClosed(patches: readonly Shape[], document: ModelDocument): boolean {
  const [body, owner] = [faceAt(document, patches[0].id)?.body, ownerOf(document, patches[0].id)];
  if (body) return isSolid(body);
  if (patches.length > MOST_SURVEYED) return false;
  return (owner ? openEdgesOf(document, owner) : openEdgesAmong(document, patches)).length === 0;
}

function kindOf(selection: Selection, document: ModelDocument): keyof typeof SUGGESTED | undefined {
  const { cage, points, handles, edges, trims } = selection;
  // The parts of a cage have a bar of their own.
  if (cage) return undefined;
  // One point is there to be dragged.
  if (points.length + handles.length > 0) return points.length + handles.length > 1 ? 'points' : undefined;
  if (trims.length > 0) return 'solidEdges';
  if (edges.length > 0) {
    const owner = ownerOf(document, edges[0].shape);
    if (owner && isClosed(touchedShapes(selection, document), document)) return 'solidEdges';
    return edges.every((edge) => joinsAt(document, edge).length > 0) ? 'seams' : 'edges';
  }
  if (selection.shapes.length > MOST_SORTED) return undefined;
  const surfaces = selectedWholes(selection, document);
  const { length: curves } = selectedCurves(selection, document);
  if (curves > MOST_SURVEYED) return undefined;
  const hasCurves = curves > 0;
  if (hasCurves && surfaces.length > 0) return 'curvesAndSurfaces';
  if (hasCurves)
    return inputsOf(document, selectedInputs(selection, document)).chains.length > 1 ? 'curves' : 'curve';
  if (surfaces.length === 0) return undefined;
  if (surfaces.length > MOST_SURVEYED) return 'sheets';
  const solids = surfaces.filter((patches) => isClosed(patches, document)).length;
  if (surfaces.length === 1 && soleObject(selection, document)?.command === 'addCage')
    return solids === 1 ? 'closedCage' : 'cage';
  const isLoose = surfaces[0].length > 1 && surfaces[0][0].group === undefined;
  if (surfaces.length === 1) return solids === 1 ? 'solid' : isLoose ? 'sheets' : 'sheet';
  return solids === surfaces.length ? 'solids' : solids > 0 ? 'solidAndSheets' : 'sheets';
}

/** The few actions that suit the selection. */
export function suggestions(): Action[] {
  const { selection, document } = useEditor.getState();
  const kind = kindOf(selection, document);
  return (kind ? SUGGESTED[kind] : [])
    .filter((id) => findCommand(id)?.needs?.isMet(selection, document) ?? true)
    .flatMap((id) => findAction(id) ?? OPERATIONS.filter((operation) => operation.id === id))
    .slice(0, MOST_SUGGESTED);
}
