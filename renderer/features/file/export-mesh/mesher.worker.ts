import { expose } from 'comlink';
import { byteBlocks } from '../../../../core/formats/chunks.ts';
import { exportMesh, type MeshReport } from '../../../../core/formats/mesh/export-mesh.ts';
import {
  modelMeshingWork,
  type MeshedModel,
  type MeshSettings,
} from '../../../../core/formats/mesh/mesh-model.ts';
import type { Obstacle } from '../../../../core/formats/mesh/printing.ts';
import type { Frame } from '../../../../core/formats/mesh/scene.ts';
import { shownSurfaceCrossings } from '../../../../core/formats/mesh/self-intersections.ts';
import { MANIFOLD } from '../../../../core/mesh/boolean/mesh-boolean.ts';
import { TooManyTriangles } from '../../../../core/mesh/estimate.ts';
import { finishTogether } from '../../../../core/mesh/work.ts';
import type { ModelDocument } from '../../../../core/model/document.ts';
import { nextTask } from '../../../workers/slices.ts';
import { reportingUserErrors } from '../../../workers/user-errors.ts';
import { pictureOf, type MeshPicture } from './mesh-picture.ts';
import { startHelper } from './start-helper.ts';

export interface MeshRequest {
  /** Equal for requests with the same document and settings, which need meshing only once. */
  readonly revision: number;
  readonly document: ModelDocument;
  readonly settings: MeshSettings;
  readonly fileName: string;
  readonly frame: Frame;
}

export interface Prepared {
  readonly report: MeshReport;
  /** In the model's unit. */
  readonly deviation: number;
  readonly obstacles: readonly Obstacle[];
  readonly hasMaterials: boolean;
  /** Only when the mesh is new. */
  readonly picture?: MeshPicture;
}

export interface Refusal {
  readonly refusal: string;
  readonly suggestion: MeshSettings;
}

/** Each message costs the interface a render. */
const PROGRESS_STEP = 0.02;

let kept: { revision: number; model: MeshedModel } | undefined;
let files: Partial<Record<'export' | 'materials', Iterator<Uint8Array>>> = {};

/** Meshes, and makes the file ready for `nextBlock`. */
async function prepare(
  request: MeshRequest,
  onProgress: (share: number) => void,
): Promise<Prepared | Refusal> {
  const { revision, document, settings, fileName, frame } = request;
  const known = kept?.revision === revision ? kept.model : undefined;
  // The old mesh goes first, so that two large ones are never in memory together.
  [kept, files] = [undefined, {}];
  let told = 0;
  try {
    const tell = (share: number): void => {
      if (share >= told + PROGRESS_STEP) onProgress((told = share));
    };
    if (settings.unite) await MANIFOLD.load();
    const model =
      known ??
      (await finishTogether(
        modelMeshingWork(document, settings, tell),
        { cores: navigator.hardwareConcurrency, startHelper, nextTask },
        () => shownSurfaceCrossings(document),
      ));
    const { chunks, companion, report } = exportMesh(fileName, model, frame);
    kept = { revision, model };
    files = { export: byteBlocks(chunks), materials: companion && byteBlocks(companion.chunks) };
    const picture = known ? undefined : pictureOf(model);
    return {
      report,
      deviation: model.deviation,
      obstacles: model.obstacles,
      hasMaterials: companion !== undefined,
      picture,
    };
  } catch (error) {
    if (!(error instanceof TooManyTriangles)) throw error;
    const { tolerance, maxEdge, maxAngle } = error.suggestion;
    const degrees = maxAngle && (maxAngle * 180) / Math.PI;
    return { refusal: error.message, suggestion: { ...settings, tolerance, maxEdge, maxAngle: degrees } };
  }
}

const api = {
  prepare: reportingUserErrors(prepare),
  /** Undefined at the end of the file. It is copied, since a transfer would slow all later meshing: see `JobRunner`. */
  nextBlock(role: keyof typeof files): { value: Uint8Array | undefined } {
    return { value: files[role]?.next().value?.slice() };
  },
};
export type MesherApi = typeof api;

expose(api);
