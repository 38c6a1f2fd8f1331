import { isCage, worldCageOf, type SelectedCage } from '../../../../core/commands/cage/cage-object.ts';
import type { Cage, Edge, Polygons } from '../../../../core/construct/cage/cage.ts';
import {
  allEdges,
  edgesOf,
  faceNormal,
  facesOf,
  pointsOf,
  usedVertices,
  verticesOf,
  type CageParts,
} from '../../../../core/construct/cage/parts.ts';
import { meanOf } from '../../../../core/construct/cage/subdivide.ts';
import { imagesOf } from '../../../../core/construct/cage/symmetry.ts';
import type { Vec3 } from '../../../../core/math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../../../core/model/document.ts';
import { shapeIdsOf } from '../../../../core/model/objects.ts';
import { attempted } from '../../../../core/commands/objects/attempt.ts';
import { shownDocument, useEditor } from '../../../state/editor.ts';
import { usePointer } from '../../../state/pointer.ts';
import type { ViewColor } from '../../../viewport/colors.ts';
import { lineLayer, pointLayer, tintLayer, triangleLayer } from '../../../viewport/gpu/layers.ts';
import type { Polyline, Triangles } from '../../../viewport/gpu/pieces.ts';
import type { Stage } from '../../../viewport/gpu/stage.ts';
import type { ModelView } from '../../../viewport/scene/model-view.ts';
import { shownCage, useCages } from './cage-state.ts';

/** More vertices than this are drawn small. */
const MOST_LARGE_VERTICES = 600;

function linesOf({ vertices }: Polygons, edges: readonly Edge[]): Polyline[] {
  return edges.map(([a, b]) => [...vertices[a], ...vertices[b]]);
}

/** A fan about the middle of each face, which shows a twisted quad without favouring a diagonal. */
function trianglesOf(polygons: readonly (readonly Vec3[])[]): Triangles | undefined {
  const [positions, normals, indices]: number[][] = [[], [], []];
  for (const corners of polygons) {
    const center = positions.length / 3;
    const normal = faceNormal({ vertices: corners, faces: [[...corners.keys()]] }, 0);
    for (const point of [meanOf(corners), ...corners]) {
      positions.push(...point);
      normals.push(...normal);
    }
    corners.forEach((_, at) =>
      indices.push(center, center + 1 + at, center + 1 + ((at + 1) % corners.length)),
    );
  }
  return indices.length > 0 ? { positions, normals, indices: Uint32Array.from(indices) } : undefined;
}

function highlighter(
  stage: Stage,
  color: ViewColor,
  opacity: number,
): (cage?: Cage, parts?: CageParts) => void {
  const faces = tintLayer(stage, { color, opacity, behind: 'faint' });
  const edges = lineLayer(stage, { color, width: 3, behind: 'faint' });
  const points = pointLayer(stage, { color, size: 11, behind: 'shown' });
  return (cage, parts = {}) => {
    faces.set(cage && trianglesOf(facesOf(cage, parts).map((face) => pointsOf(cage, cage.faces[face]))));
    edges.set(cage && linesOf(cage, edgesOf(cage, parts)));
    points.set(cage && pointsOf(cage, parts.vertices ?? []).flat());
  };
}

/** The images of the selected vertices, which will follow them. */
function followersOf({ cage, parts }: SelectedCage): number[] {
  const images = cage.mirror && attempted(() => imagesOf(cage).vertices);
  const own = new Set(verticesOf(cage, parts));
  return images ? [...own].map((vertex) => images[vertex]).filter((image) => !own.has(image)) : [];
}

/** Draws the selected cage, with what is selected of it and what is under the pointer. */
export function showCage(stage: Stage): void {
  const edges = lineLayer(stage, { color: 'guide', width: 1.3, behind: 'faint' });
  const creases = lineLayer(stage, { color: 'crease', width: 2.6, behind: 'faint' });
  const points = pointLayer(stage, { color: 'point', size: 8, behind: 'faint' });
  const smallPoints = pointLayer(stage, { color: 'guide', rim: 'guide', size: 4 });
  const followers = pointLayer(stage, { color: 'good', size: 14, mark: 'ring', behind: 'faint' });
  const markHover = highlighter(stage, 'hover', 0.22);
  const markSelected = highlighter(stage, 'selected', 0.3);
  const guide = lineLayer(stage, { color: 'guide', width: 2.5, behind: 'shown' });
  const knob = pointLayer(stage, { color: 'point', rim: 'guide', size: 15, behind: 'shown' });
  let drawn: SelectedCage | undefined;
  const update = (): void => {
    const shown = shownCage();
    if (shown === drawn) return;
    const cage = shown?.cage;
    if (cage !== drawn?.cage) {
      const corners = cage ? pointsOf(cage, usedVertices(cage)) : [];
      const isCrowded = corners.length > MOST_LARGE_VERTICES;
      edges.set(cage && linesOf(cage, allEdges(cage)));
      creases.set(cage && linesOf(cage, cage.creases));
      points.set(isCrowded ? undefined : corners.flat());
      smallPoints.set(isCrowded ? corners.flat() : undefined);
      useCages.setState({ hover: undefined });
    }
    drawn = shown;
    markSelected(cage, shown?.parts);
    followers.set(shown && pointsOf(shown.cage, followersOf(shown)).flat());
  };
  useEditor.subscribe(update);
  usePointer.subscribe(update);
  useCages.subscribe((now, before) => {
    if (now.hover !== before.hover)
      markHover(useEditor.getState().preview ? undefined : drawn?.cage, now.hover);
    if (now.knob === before.knob) return;
    guide.set(now.knob && [[...now.knob.from, ...now.knob.to]]);
    knob.set(now.knob?.to);
  });
}

/** While that is asked for, draws every live cage as its flat faces, and hides its surface. */
export function showFlatCages(stage: Stage, model: ModelView): void {
  const faces = triangleLayer(stage, { color: 'surface' });
  const edges = lineLayer(stage, { color: 'edge', width: 1.1, opacity: 0.75 });
  let drawn: ModelDocument | undefined;
  const update = (): void => {
    const document = useCages.getState().isFlat ? shownDocument() : undefined;
    if (document === drawn) return;
    drawn = document;
    const flat = (document?.objects ?? []).flatMap((object) => {
      const isShown = document && isCage(object) && !shapeOf(document, object.outputs[0].shape).hidden;
      const cage = isShown && worldCageOf(document, object);
      return cage ? { object, cage } : [];
    });
    faces.set(trianglesOf(flat.flatMap(({ cage }) => cage.faces.map((face) => pointsOf(cage, face)))));
    edges.set(flat.flatMap(({ cage }) => linesOf(cage, allEdges(cage))));
    model.veil(
      'cages',
      flat.flatMap(({ object }) => shapeIdsOf(object)),
    );
  };
  useEditor.subscribe(update);
  useCages.subscribe(update);
}
