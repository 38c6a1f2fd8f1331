import { create } from 'zustand';
import { shownDocument, useEditor } from '../../state/editor.ts';
import type { Sizes } from './sizes-of.ts';
import { LiveMeasure, type Measurement } from './live-measure.ts';
import { useMeasure } from './probe.ts';
import { isOn, onSwitch } from './switches.ts';

export const useSizes = create<Measurement<Sizes>>(() => ({}));

/** Keeps area, volume and centroid up to date while Measure is on. */
export function followSizes(): void {
  const live = new LiveMeasure<Sizes>(
    (api, update) => api.sizes(update, useEditor.getState().selection.shapes),
    (measurement) => {
      useSizes.setState(measurement, true);
      useMeasure.setState({ centroid: measurement.result?.solids ? measurement.result.centroid : undefined });
    },
  );
  onSwitch('measure', (on) => (on ? live.refresh() : live.stop()));
  useEditor.subscribe((now, before) => {
    const changed = shownDocument(now) !== shownDocument(before) || now.selection !== before.selection;
    if (changed && isOn('measure')) live.refresh();
  });
}
