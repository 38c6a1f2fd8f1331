import { create } from 'zustand';
import { MESH_FORMATS, PRESETS, type Preset } from '../../../../core/formats/mesh/mesh-formats.ts';
import type { MeshFormat } from '../../../../core/formats/mesh/mesh-format.ts';
import type { MeshSettings } from '../../../../core/formats/mesh/mesh-model.ts';
import type { Frame } from '../../../../core/formats/mesh/scene.ts';
import type { ModelDocument } from '../../../../core/model/document.ts';

export interface ExportSettings extends Partial<Frame> {
  readonly mesh: MeshSettings;
  readonly format: MeshFormat;
  /** It decides the unit and the axis for as long as neither is set by hand. */
  readonly preset: Preset | undefined;
}

export const useExportSettings = create<ExportSettings>(() => ({
  mesh: {},
  format: MESH_FORMATS[0],
  preset: undefined,
}));

export function frameOf({ preset, format, unit, up }: ExportSettings, document: ModelDocument): Frame {
  return preset?.frameFor(format) ?? { unit: unit ?? document.unit, up: up ?? 'z' };
}

export function changeMeshSettings(changes: MeshSettings): void {
  useExportSettings.setState(({ mesh }) => ({ mesh: { ...mesh, ...changes } }));
}

/** An unknown name goes back to the model's own unit and axis. */
export function choosePreset(name: string): void {
  const preset = PRESETS.find((each) => each.name === name);
  const isSlicer = name === 'slicer';
  useExportSettings.setState(({ format, mesh }) => ({
    mesh:
      Boolean(mesh.unite) === isSlicer && Boolean(mesh.forPrinter) === isSlicer
        ? mesh
        : { ...mesh, unite: isSlicer, forPrinter: isSlicer },
    preset,
    format: preset?.format ?? format,
    unit: undefined,
    up: undefined,
  }));
}

export function chooseFrame(frame: Frame): void {
  useExportSettings.setState({ ...frame, preset: undefined });
}
