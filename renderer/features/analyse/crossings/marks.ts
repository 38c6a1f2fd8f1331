import { shownDocument, useEditor } from '../../../state/editor.ts';
import { lineLayer, pointLayer } from '../../../viewport/gpu/layers.ts';
import type { Stage } from '../../../viewport/gpu/stage.ts';
import type { Place } from './crossings.worker.ts';
import { shownPlaces, useCrossings } from './watch.ts';

/** A place usually lies inside its solid, so its ring shows through. */
export function markCrossings(stage: Stage): void {
  const lines = lineLayer(stage, { color: 'danger', width: 3.6, behind: 'faint' });
  const rings = pointLayer(stage, { color: 'danger', size: 24, mark: 'ring', behind: 'shown' });
  const dots = pointLayer(stage, { color: 'danger', size: 8, behind: 'shown' });
  let drawn: readonly Place[] = [];
  const draw = (): void => {
    const places = shownPlaces(useCrossings.getState(), shownDocument());
    if (places.length === drawn.length && places.every((place, at) => place === drawn[at])) return;
    drawn = places;
    const ends = places.flatMap((place) => place.lines);
    lines.set(ends.flatMap((end, at) => (at % 2 === 1 ? Float64Array.of(...ends[at - 1], ...end) : [])));
    for (const layer of [rings, dots]) layer.set(places.flatMap(({ point }) => point));
  };
  useCrossings.subscribe(draw);
  useEditor.subscribe(draw);
}
