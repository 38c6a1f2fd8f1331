import type { Bounds } from '../../math/bounds.ts';
import { subtract, type Vec3 } from '../../math/vec3.ts';
import { unitFactor } from '../../model/units.ts';
import type { MeshWriting } from './mesh-format.ts';
import { writeScene } from './mesh-formats.ts';
import { isPrintable, type MeshedModel } from './mesh-model.ts';
import { inFrame, type Frame, type Scene } from './scene.ts';

/** What `mesh --json` prints and the export panel shows. Lengths and axes are those of the file. */
export interface MeshReport extends Frame {
  readonly triangles: number;
  /** Each counts as two of the triangles. */
  readonly quads: number;
  readonly vertices: number;
  readonly tolerance: number;
  readonly deviation: number;
  readonly openEdges: number;
  readonly nonManifoldEdges: number;
  readonly misorientedEdges: number;
  /** The number of places where a surface or a wall passes through itself. */
  readonly selfIntersections: number;
  readonly printable: boolean;
  readonly size: Vec3;
  readonly bounds: Bounds;
  readonly area: number;
  /** Null unless the mesh is closed. */
  readonly volume: number | null;
  readonly warnings: readonly string[];
}

/** The file for a meshed model, and the report on it. The file's bytes are made only as they are read. */
export function exportMesh(
  fileName: string,
  model: MeshedModel,
  frame: Frame,
): MeshWriting & { report: MeshReport } {
  const scene = inFrame(model.scene, frame);
  const writing = writeScene(fileName, scene);
  return { ...writing, report: reportOn(model, scene, writing.warnings) };
}

function reportOn(model: MeshedModel, scene: Scene, fileWarnings: readonly string[]): MeshReport {
  const { volume } = model;
  const { bounds } = scene;
  const { startsQuad } = scene.mesh;
  const factor = unitFactor(model.scene.unit, scene.unit);
  return {
    triangles: startsQuad.length,
    quads: startsQuad.includes(1) ? startsQuad.reduce((sum, starts) => sum + starts, 0) : 0,
    vertices: scene.mesh.points.length / 3,
    unit: scene.unit,
    up: scene.up,
    tolerance: scene.tolerance,
    deviation: factor * model.deviation,
    openEdges: model.openEdges.length / 6,
    nonManifoldEdges: model.nonManifoldEdges,
    misorientedEdges: model.misorientedEdges,
    selfIntersections: model.selfIntersections.length,
    printable: isPrintable(model),
    size: subtract(bounds.max, bounds.min),
    bounds,
    area: factor ** 2 * model.area,
    volume: volume === undefined ? null : factor ** 3 * volume,
    warnings: [...model.warnings, ...fileWarnings],
  };
}
