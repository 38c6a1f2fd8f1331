import { boxCage } from '../../construct/cage/approximate.ts';
import type { Cage } from '../../construct/cage/cage.ts';
import { deleteParts } from '../../construct/cage/edit/remove.ts';
import { allEdges, facesOf, requireParts } from '../../construct/cage/parts.ts';
import type { SeamSide } from '../../construct/cage/surface-plan.ts';
import { cageSurface, type CageSurface } from '../../construct/cage/surface.ts';
import { imagesOf, withVerticesAt } from '../../construct/cage/symmetry.ts';
import { determinant, isTranslation } from '../../math/affine.ts';
import { appendConstraints, NO_CONSTRAINTS, type JoinedEdge } from '../../model/constraints.ts';
import { EMPTY_DOCUMENT } from '../../model/document.ts';
import { selectionOf } from '../../model/selection.ts';
import { geometryOf, netOf } from '../../model/shapes.ts';
import { counted, quoted } from '../../support/text.ts';
import { suggestPlacement } from '../create/placement.ts';
import { CommandError, type Note } from '../framework/command.ts';
import { defineObject } from '../objects/define-object.ts';
import type { Built } from '../objects/kind.ts';
import { markChecked } from '../objects/recipe.ts';
import { addApproximation } from './approximate.ts';
import { CageObject } from './cage-object.ts';
import { CAGE_PARAMETERS, cageFrom, isApproximate, listsOf, type CageValues } from './recipe.ts';

/** Enough for a few cages that are rebuilt in turn. */
const REMEMBERED_SURFACES = 4;
let recent: CageSurface[] = [];

/** Starts from a recent surface of the same cage, so that only what has changed is worked out. */
function surfaceOf(cage: Cage): CageSurface {
  const same = recent.find((each) => each.cage.faces === cage.faces);
  const surface = cageSurface(cage, same ?? recent[0]);
  recent = [surface, ...recent.filter((each) => each !== same)].slice(0, REMEMBERED_SURFACES);
  return surface;
}

function smoothPieces(cage: Cage): Built {
  const { plan, nets } = surfaceOf(cage);
  const notes: Note[] = [
    { level: 'info', text: `${counted(cage.faces.length, 'face')}, ${counted(nets.length, 'patch')}.` },
  ];
  const [pinched, ...others] = plan.pinched;
  if (pinched !== undefined) {
    const place = `vertex ${pinched}${others.length > 0 ? ` and ${counted(others.length, 'other')}` : ''}`;
    notes.push({
      level: 'warning',
      text: `The faces at ${place} cannot meet smoothly, so a crease fades out from there.`,
    });
  }
  return {
    pieces: plan.pieces.map(({ key }, at) => ({ key, geometry: nets[at] })),
    notes,
    joins(ids) {
      const edgeOf = ({ piece, ...side }: SeamSide): JoinedEdge => ({ shape: ids[piece], ...side });
      return { joins: plan.seams.map((seam) => ({ ...seam, a: edgeOf(seam.a), b: edgeOf(seam.b) })) };
    },
  };
}

function approximatePieces(cage: Cage): Built {
  if (cage.creases.length > 0) throw new CommandError('Only a G2 cage can have creases.');
  const { document, ids: own, notes } = addApproximation(EMPTY_DOCUMENT, cage);
  return {
    pieces: document.patches.map((patch, at) => ({
      key: `${cage.faceIds[at]}`,
      geometry: geometryOf(netOf(patch)),
    })),
    notes,
    joins: (ids) => appendConstraints(NO_CONSTRAINTS, document, (id) => ids[id - own[0]]),
  };
}

const SHAPE_PARAMETERS = ['shape', 'size', 'divisions', 'sides', 'tubeSides'];
const UNUSED_BY_SHAPE: Readonly<Record<CageValues['shape'], readonly string[]>> = {
  box: ['sides', 'tubeSides'],
  plane: ['sides', 'tubeSides'],
  ball: ['sides', 'tubeSides'],
  cylinder: ['tubeSides'],
  torus: ['divisions'],
};

export const addCage = defineObject({
  name: 'addCage',
  title: 'Smooth Cage',
  noun: 'Cage',
  description:
    'Makes a smooth surface that a cage of polygons steers. The cage starts as a simple shape, unless its vertices and faces are given.',
  group: 'Create',
  parameters: CAGE_PARAMETERS,
  suggest(_selection, document) {
    const { size, center } = suggestPlacement(document);
    return { size: [size, size, size], center, continuity: 'G2' };
  },
  irrelevant: ({ faces, faceIds, shape = 'box', continuity }) => [
    ...(faces ? [...SHAPE_PARAMETERS, 'center'] : UNUSED_BY_SHAPE[shape]),
    ...(faceIds ? ['mirror'] : []),
    ...(continuity === 'G2' ? ['continuity'] : []),
  ],
  run(start, values) {
    const { vertices, faces, center, size, divisions, live, name, placement } = values;
    if (!isApproximate(values) || values.continuity || live || name || placement || !vertices !== !faces)
      return undefined;
    const cage = vertices && faces ? { vertices, faces } : boxCage(center, size, divisions);
    const { document, ids, notes } = addApproximation(start, cage);
    return { document, selection: selectionOf({ shapes: ids }), notes };
  },
  build: (values) => (isApproximate(values) ? approximatePieces : smoothPieces)(cageFrom(values)),
  points: ['vertices'],
  anchors: ['center'],
  derivedPoints: (values) => cageFrom(values).vertices,
  legs: (values) => allEdges(cageFrom(values)),
  moving(values, moves) {
    if (moves.size === 0) return {};
    const start = cageFrom(values);
    if (moves.size === 1) requireParts(start, { vertices: [...moves.keys()] });
    const cage = withVerticesAt(start, moves);
    const images = start.mirror ? imagesOf(start).vertices : undefined;
    const moved = [...moves.keys()].flatMap((vertex) => [vertex, images?.[vertex] ?? vertex]);
    markChecked(CAGE_PARAMETERS.vertices, cage.vertices);
    return { moves: new Map(moved.map((vertex) => [vertex, cage.vertices[vertex]])), set: listsOf(cage) };
  },
  handleMap(values, piece) {
    if (isApproximate(values))
      throw new CommandError('Only a G2 cage can be pulled. Change its continuity first.');
    return surfaceOf(cageFrom(values)).plan.weightsOf(piece);
  },
  deletePoints(document, object, vertices) {
    const target = new CageObject(document, object);
    const faces = facesOf(target.cage, { vertices });
    return target.stored(deleteParts(target.cage, faces.length > 0 ? { faces } : { vertices }).cage, {});
  },
  absorbs: ({ faceIds, mirror }, matrix) =>
    isTranslation(matrix) || (faceIds !== undefined && mirror === 'none' && determinant(matrix) > 0),
  editing(changes, { faces }) {
    const unused = SHAPE_PARAMETERS.find((key) => key in changes);
    if (faces && unused && changes.faces !== null)
      throw new CommandError(
        `The cage has vertices of its own, so its ${quoted(unused)} no longer shapes it.`,
      );
    return 'faces' in changes ? { faceIds: null, creases: null } : {};
  },
});
