import type { ModelDocument } from '../../model/document.ts';
import { withFields } from '../../model/edit.ts';
import { fixedPointsOf } from '../../joins/restore/edit-context.ts';
import { pinsOn } from '../../joins/lookup.ts';
import { distinctPoints } from '../../joins/restore/pins.ts';
import type { PointRef } from '../../model/references.ts';
import type { Selection } from '../../model/selection.ts';
import { defineCommand } from '../framework/command.ts';
import { NEEDS_POINTS } from '../framework/needs.ts';
import { pointsParameter, pointTarget } from '../framework/targets.ts';

export const pin = defineCommand({
  name: 'pin',
  title: 'Pin',
  description:
    'Keeps control points where they are. Joins and symmetry work around them, and an edit that would move one is refused.',
  group: 'Seams',
  parameters: { points: pointsParameter },
  needs: NEEDS_POINTS,
  run: (document, { points }) => ({
    document: withFields(document, { pins: distinctPoints([...points, ...document.pins]) }),
  }),
});

function selectedPins({ points, shapes }: Selection, { pins }: ModelDocument): readonly PointRef[] {
  if (points.length === 0) return shapes.flatMap((id) => pinsOn(pins, id));
  return points.filter(({ shape, index }) => pinsOn(pins, shape).some((each) => each.index === index));
}

export const unpin = defineCommand({
  name: 'unpin',
  title: 'Unpin',
  description: 'Lets pinned control points move again.',
  group: 'Seams',
  parameters: { points: pointsParameter },
  needs: {
    prompt: 'Select pinned points, or a patch that has some.',
    isMet: (selection, document) => selectedPins(selection, document).length > 0,
    argumentsFor: (selection, document) => ({
      points: selectedPins(selection, document).map((point) => pointTarget(point, document)),
    }),
  },
  run(document, { points }) {
    const freed = fixedPointsOf(points);
    const pins = document.pins.filter(({ shape, index }) => !freed.get(shape)?.has(index));
    return { document: withFields(document, { pins }) };
  },
});
