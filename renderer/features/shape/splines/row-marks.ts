import type { Vec3 } from '../../../../core/math/vec3.ts';
import { lineLayer, pointLayer } from '../../../viewport/gpu/layers.ts';
import type { Stage } from '../../../viewport/gpu/stage.ts';

const COLORS = ['guide', 'hover'] as const;
type Color = (typeof COLORS)[number];

const painters = new Map<Color, (line: readonly Vec3[]) => void>();

export function drawRowMarks(stage: Stage): void {
  for (const color of COLORS) {
    const lines = lineLayer(stage, { color, width: 3, behind: 'shown' });
    const dots = pointLayer(stage, { color, size: 13, behind: 'shown' });
    painters.set(color, (line) => {
      lines.set(line.length > 1 ? [line.flat()] : []);
      dots.set(line.length === 1 ? line[0] : undefined);
    });
  }
}

/** Marks the row that is chosen, or the one under the pointer. On a curve it is one point. */
export function markRow(color: Color, line: readonly Vec3[] = []): void {
  painters.get(color)?.(line);
}
