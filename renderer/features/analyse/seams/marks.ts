import { pointOnEdge } from '../../../../core/joins/make/pairing.ts';
import { spanOfSide, type SeamEdge } from '../../../../core/joins/report/finding.ts';
import { meets } from '../../../../core/joins/report/orders.ts';
import { pointAt } from '../../../../core/math/vec3.ts';
import { EMPTY_DOCUMENT } from '../../../../core/model/document.ts';
import { drawnShapes } from '../../../viewport/drawn-shapes.ts';
import { lineLayer, pointLayer } from '../../../viewport/gpu/layers.ts';
import type { Stage } from '../../../viewport/gpu/stage.ts';
import { setLabels } from '../../../viewport/labels.ts';
import { figureOf, keyOf, limitOf, lineOf, useReport, useReportSettings } from './report.ts';

/** Each kind of finding has a width or a mark of its own, beside its colour. */
export function markSeams(stage: Stage): void {
  const passing = lineLayer(stage, { color: 'good', width: 1.8 });
  const open = lineLayer(stage, { color: 'guide', width: 3, behind: 'faint' });
  const failing = lineLayer(stage, { color: 'danger', width: 3.6, behind: 'faint' });
  const openEnds = pointLayer(stage, { color: 'guide', size: 8, mark: 'square' });
  const worstPlaces = pointLayer(stage, { color: 'danger', size: 13, mark: 'diamond' });
  const opposed = pointLayer(stage, { color: 'selected', size: 22, mark: 'ring', behind: 'faint' });
  const draw = (): void => {
    const { result, document = EMPTY_DOCUMENT } = useReport.getState();
    const { wanted, chosen } = useReportSettings.getState();
    const isShown = ({ shape }: SeamEdge): boolean => drawnShapes.byId.has(shape);
    const linesOf = (edges: readonly SeamEdge[]): Float64Array[] =>
      edges.map((edge) => lineOf(edge, document)).filter((line) => line !== undefined);
    const seams = result?.seams.filter(({ a, b }) => isShown(a) || isShown(b)) ?? [];
    const below = seams.filter((seam) => !meets(seam, wanted));
    const openLines = linesOf(result?.open.filter(isShown) ?? []);
    passing.set(linesOf(seams.filter((seam) => meets(seam, wanted)).map(({ a }) => a)));
    failing.set(linesOf(below.map(({ a }) => a)));
    open.set(openLines);
    openEnds.set(openLines.flatMap((line) => [...pointAt(line, 0), ...line.subarray(-3)]));
    const faults = [...below, ...(result?.nearMisses.filter(({ a }) => isShown(a)) ?? [])];
    worstPlaces.set(faults.flatMap((seam) => seam[limitOf(seam)].point));
    opposed.set(
      seams.flatMap(({ a, gap, opposed: isOpposed }) => {
        const span = spanOfSide(a) ?? [0, 1];
        return !isOpposed ? [] : 'trim' in a ? gap.point : pointOnEdge(document, a, (span[0] + span[1]) / 2);
      }),
    );
    const labelled = faults.filter(({ a, b }) => chosen !== undefined && keyOf(a, b) === chosen);
    setLabels(
      'seam report',
      labelled.flatMap((seam) => {
        const name = limitOf(seam);
        return result
          ? [
              {
                position: seam[name].point,
                text: figureOf(name, seam[name], result.thresholds),
                tone: 'danger' as const,
              },
            ]
          : [];
      }),
    );
  };
  useReport.subscribe(draw);
  useReportSettings.subscribe(draw);
}
