import { boundsWithMeshes, edgesOfFaces, type ReferenceMesh } from '../../../core/model/meshes.ts';
import { shownDocument, useEditor } from '../../state/editor.ts';
import { drawnShapes } from '../../viewport/drawn-shapes.ts';
import { lineLayer, triangleLayer } from '../../viewport/gpu/layers.ts';
import type { Polyline, Triangles } from '../../viewport/gpu/pieces.ts';
import type { Stage } from '../../viewport/gpu/stage.ts';

/** The edges of more faces than this would only blacken the view. */
const MOST_OUTLINED_FACES = 100_000;

function trianglesOf(meshes: readonly ReferenceMesh[]): Triangles {
  const indices: number[] = [];
  let first = 0;
  for (const { vertices, faces } of meshes) {
    for (const face of faces) {
      for (let corner = 2; corner < face.length; corner++)
        indices.push(first + face[0], first + face[corner - 1], first + face[corner]);
    }
    first += vertices.length;
  }
  return { positions: meshes.flatMap(({ vertices }) => vertices.flat()), indices: Uint32Array.from(indices) };
}

function outlineOf({ vertices, faces }: ReferenceMesh): Polyline[] {
  const ends = edgesOfFaces(faces);
  return Array.from({ length: ends.length / 2 }, (_, at) => [
    ...vertices[ends[2 * at]],
    ...vertices[ends[2 * at + 1]],
  ]);
}

/** Reference meshes are see-through, so that what is modelled inside them stays in sight. */
export function drawMeshes(stage: Stage): void {
  const faces = triangleLayer(stage, { color: 'guide', opacity: 0.16 });
  const edges = lineLayer(stage, { color: 'guide', width: 1, opacity: 0.8 });
  let meshes: readonly ReferenceMesh[] = [];
  const reach = (): void => stage.setExtent(boundsWithMeshes(drawnShapes.extent, meshes));
  drawnShapes.listeners.add(() => meshes.length > 0 && reach());
  useEditor.subscribe((state) => {
    if (shownDocument(state).meshes === meshes) return;
    ({ meshes } = shownDocument(state));
    const shown = meshes.filter(({ hidden }) => !hidden);
    const count = shown.reduce((sum, mesh) => sum + mesh.faces.length, 0);
    reach();
    faces.set(count > 0 ? trianglesOf(shown) : undefined);
    edges.set(count <= MOST_OUTLINED_FACES ? shown.flatMap(outlineOf) : undefined);
  });
}
