import { create } from 'zustand';
import { netSize } from '../../../../core/bezier/deviation.ts';
import { edgeCurve } from '../../../../core/bezier/edges.ts';
import { flattenCurve } from '../../../../core/bezier/flatten.ts';
import type { Net } from '../../../../core/bezier/net.ts';
import { curveSegment } from '../../../../core/bezier/split.ts';
import type { Deviation } from '../../../../core/joins/report/deviations.ts';
import {
  sideName,
  spanOfSide,
  type SeamEdge,
  type SeamFinding,
} from '../../../../core/joins/report/finding.ts';
import type { Thresholds } from '../../../../core/joins/report/orders.ts';
import type { SeamReport } from '../../../../core/joins/report/seam-report.ts';
import type { Continuity } from '../../../../core/model/continuity.ts';
import { findShape, type ModelDocument } from '../../../../core/model/document.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { cachedByIdentity } from '../../../../core/support/cache.ts';
import { roundedNumber } from '../../../../core/support/text.ts';
import { shownDocument, useEditor } from '../../../state/editor.ts';
import { trimLine } from '../../../viewport/trim-lines.ts';
import { LiveMeasure, type Measurement } from '../live-measure.ts';
import { isOn, onNewModel, onSwitch } from '../switches.ts';

export const useReport = create<Measurement<SeamReport>>(() => ({}));

interface ReportSettings {
  readonly wanted: Continuity;
  /** Those that the user has set. */
  readonly thresholds: Partial<Thresholds>;
  /** The key of the row that is open. */
  readonly chosen: string | undefined;
}

export const useReportSettings = create<ReportSettings>(() => ({
  wanted: 'G1',
  thresholds: {},
  chosen: undefined,
}));

export function keyOf(...edges: readonly SeamEdge[]): string {
  return edges
    .map((edge) => `${edge.shape}${sideName(edge)} ${spanOfSide(edge)?.[0].toFixed(2) ?? ''}`)
    .sort()
    .join();
}

export const COLUMNS = { order: 'Holds', gap: 'Gap', angle: 'Angle', curvature: 'Curvature' } as const;

export const MEASURES = ['gap', 'angle', 'curvature'] as const;
export type MeasureName = (typeof MEASURES)[number];

/** A gap below this share of its threshold shows as 0. */
const NO_GAP = 1e-6;

export function figureOf(name: MeasureName, { value }: Deviation, { gap }: Thresholds): string {
  if (name === 'gap') return value < NO_GAP * gap ? '0' : roundedNumber(value, 2);
  return name === 'angle' ? `${value.toFixed(value < 1 ? 3 : 2)}°` : `${(100 * value).toFixed(1)}%`;
}

/** The measure that keeps a seam from the next order. */
export function limitOf({ geometric }: SeamFinding): MeasureName {
  return geometric === undefined ? 'gap' : geometric === 'G0' ? 'angle' : 'curvature';
}

/** Of the edge's own size. */
const FLATNESS = 5e-4;

const linesOn = cachedByIdentity((_net: Net) => new Map<string, Float64Array>());

export function lineOf(side: SeamEdge, document: ModelDocument): Float64Array | undefined {
  if ('trim' in side) return trimLine(side);
  const { shape: id, edge, span } = side;
  const shape = findShape(document, id);
  if (!shape || shape.kind === 'curve') return undefined;
  const [lines, key] = [linesOn(netOf(shape)), `${edge} ${span}`];
  if (!lines.has(key)) {
    const whole = edgeCurve(netOf(shape), edge);
    const curve = span ? curveSegment(whole, ...span) : whole;
    lines.set(key, flattenCurve(curve, FLATNESS * netSize(curve)).points);
  }
  return lines.get(key);
}

export function followSeams(): void {
  const live = new LiveMeasure<SeamReport>(
    (api, update) => api.seams(update, useReportSettings.getState().thresholds),
    (measurement) => useReport.setState(measurement, true),
  );
  const refresh = (): unknown => isOn('seamReport') && live.refresh();
  onSwitch('seamReport', (on) => (on ? live.refresh() : live.stop()));
  onNewModel(() => useReportSettings.setState({ chosen: undefined }));
  useEditor.subscribe((now, before) => {
    // A gap that was typed is a length in the old unit.
    if (now.document.unit !== before.document.unit)
      useReportSettings.setState(({ thresholds }) => ({ thresholds: { ...thresholds, gap: undefined } }));
    if (shownDocument(now) !== shownDocument(before)) refresh();
  });
  useReportSettings.subscribe((now, before) => now.thresholds !== before.thresholds && refresh());
}
