import type { Command } from 'commander';
import { totalOf } from '../../../core/analysis/solids.ts';
import type { Vec3 } from '../../../core/math/vec3.ts';
import { loosePatches } from '../../../core/model/bodies.ts';
import { modelArea, modelBounds, modelSolids } from '../../../core/model/measures.ts';
import { withoutUsedUp } from '../../../core/model/used-up.ts';
import { roundedNumber } from '../../../core/support/text.ts';
import { loadModel } from '../model-files.ts';
import { printJson, printTable, type Terminal } from '../terminal.ts';

const DIGITS = 7;

export function register(program: Command, terminal: Terminal): void {
  program
    .command('info')
    .description("print a model's counts, unit, area, volume and bounds")
    .argument('<file>', 'a model in any format that can be read')
    .option('--json', 'print JSON')
    .action(async (path: string, options: { json?: boolean }) => {
      const { document: whole, warnings } = await loadModel(path, terminal);
      const document = withoutUsedUp(whole);
      const { patches, curves, meshes, unit } = document;
      const area = modelArea(document);
      const bounds = modelBounds(document) ?? null;
      const solids = modelSolids(document);
      const faces = document.bodies.reduce(
        (sum, body) => sum + body.faces.length,
        loosePatches(document).length,
      );
      const { volume = null, centroid = null } = solids.length > 0 ? totalOf(solids) : {};
      if (options.json) {
        printJson(terminal, {
          patches: patches.length,
          curves: curves.length,
          faces,
          solids: solids.length,
          unit,
          area,
          volume,
          centroid,
          bounds,
          warnings,
        });
        return;
      }
      const pointText = (point: Vec3): string =>
        `(${point.map((value) => roundedNumber(value, DIGITS)).join(', ')})`;
      printTable(terminal, [
        ['Patches', String(patches.length)],
        ['Curves', String(curves.length)],
        ...(meshes.length > 0 ? [['Reference meshes', String(meshes.length)] as const] : []),
        ...(document.bodies.length > 0
          ? [['Faces', String(faces)] as const, ['Solids', String(solids.length)] as const]
          : []),
        ['Unit', unit],
        ['Area', `${roundedNumber(area, DIGITS)} ${unit}²`],
        ...(volume === null ? [] : [['Volume', `${roundedNumber(volume, DIGITS)} ${unit}³`] as const]),
        ['Bounds', bounds ? `${pointText(bounds.min)} to ${pointText(bounds.max)}` : 'none'],
      ]);
    });
}
