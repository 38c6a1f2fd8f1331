// What is added to a loft by pointing in the viewport.
import { selectedCurves } from '../../../../core/commands/create/surfaces/curve-inputs.ts';
import { edgeTarget } from '../../../../core/commands/framework/targets.ts';
import { breaksOf, mappedChain, startOf } from '../../../../core/construct/curves/chain.ts';
import { placeOf, withoutPart } from '../../../../core/construct/surfaces/lofts/places.ts';
import { startedNear } from '../../../../core/construct/surfaces/sections.ts';
import { addScaled, length, normalize, type Vec3 } from '../../../../core/math/vec3.ts';
import { findShape } from '../../../../core/model/document.ts';
import { selectionOf } from '../../../../core/model/selection.ts';
import { closestAlong, meetPlane } from '../../../camera/projector.ts';
import { usePointer, type PointerTool } from '../../../state/pointer.ts';
import type { Spot } from '../../../state/view.ts';
import { nearestOnCurve, snapAt, snapped } from '../../../tools/snapping.ts';
import { pick } from '../../../viewport/picking.ts';
import { roundedLength } from '../drawing/planes.ts';
import { showRubberBand } from '../drawing/rubber-band.ts';
import { startedAt } from './section-edits.ts';
import { fromWorld, toWorld, type Row, type Subject } from './subject.ts';

/** A point this many pixels from the axis of its section lies on it. */
const AXIS_REACH = 12;
/** An axis that shows less than this share of its length is seen end-on. */
const END_ON = 0.2;

/** Moves the start of a closed section to the place of it that is nearest to the pointer. */
export function startTool(subject: Subject, row: Row, done: () => void): PointerTool {
  const seen = mappedChain(row.drawn, (point) => toWorld(subject, point));
  const breaks = breaksOf(row.drawn);
  const shareAt = (spot: Spot): number | undefined => {
    const places = seen.flatMap((net, at) => {
      const near = nearestOnCurve(spot, net);
      return near ? { gap: near.gap, share: breaks[at] + near.t * (breaks[at + 1] - breaks[at]) } : [];
    });
    return places.sort((a, b) => a.gap - b.gap)[0]?.share;
  };
  return {
    hint: `Click where ${row.name} is to start.`,
    hover(spot) {
      const share = spot && shareAt(spot);
      showRubberBand(
        share === undefined ? [] : [toWorld(subject, startOf(startedNear(row.drawn, share, true)))],
      );
    },
    click(spot) {
      const share = shareAt(spot);
      if (share === undefined) return;
      subject.change(startedAt(subject.values, row, Number(share.toFixed(4))));
      done();
    },
  };
}

/** Places a tip: on what the pointer snaps to, else on the axis of the section beside it, else in a plane through that. */
export function tipTool(subject: Subject, side: number, neighbour: Row, done: () => void): PointerTool {
  const { middle, normal } = placeOf(mappedChain(neighbour.drawn, (point) => toWorld(subject, point)));
  const pointAt = (spot: Spot): Vec3 | undefined => {
    const snap = snapAt(spot);
    if (snap) return snap;
    const { projector } = spot.pane;
    const [ray, { back }] = [projector.ray(spot.x, spot.y), projector.axes];
    const across = normal && withoutPart(back, normal);
    const isSeen = normal && across && length(across) > END_ON;
    const height = isSeen ? closestAlong(ray, middle, normal) : undefined;
    if (normal && height !== undefined) {
      const onAxis = addScaled(middle, normal, roundedLength(height, spot, middle));
      const pixel = projector.project(onAxis);
      if (pixel && Math.hypot(pixel.x - spot.x, pixel.y - spot.y) <= AXIS_REACH) {
        usePointer.setState({ snap: { position: onAxis, label: 'On the axis' } });
        return onAxis;
      }
    }
    const facing = isSeen ? normalize(across) : back;
    const met = meetPlane(ray, middle, facing);
    return met && snapped(spot, met, facing);
  };
  const key = side === 0 ? 'start' : 'end';
  return {
    hint: `Click where the loft is to ${key}.`,
    hover(spot) {
      const point = spot && pointAt(spot);
      showRubberBand(point ? [middle, point] : []);
    },
    click(spot) {
      const point = pointAt(spot);
      if (!point) return;
      const tip = fromWorld(subject, point).map((value) => Number(value.toFixed(9)) + 0);
      subject.change({ [`${key}Point`]: tip, [key]: undefined });
      done();
    },
  };
}

/** Adds a curve or an edge as a guide, and leaves the selection as it is. */
export function guideTool(subject: Subject, done: () => void): PointerTool {
  const { values, document } = subject;
  return {
    hint: 'Click a curve or an edge that touches every section.',
    hover: (spot) => usePointer.setState({ hover: spot && pick(spot) }),
    click(spot) {
      const target = pick(spot);
      const id =
        target?.type === 'shape' ? target.shape : target?.type === 'edge' ? target.edge.shape : undefined;
      const shape = id === undefined ? undefined : findShape(document, id);
      if (shape?.kind === 'curve') {
        const chain = selectedCurves(selectionOf({ points: [{ shape: shape.id, index: 0 }] }), document);
        subject.change({ guides: [...(values.guides ?? []), ...chain].map((curve) => ({ id: curve.id })) });
      } else if (shape && target?.type === 'edge') {
        subject.change({
          guideEdges: [...(values.guideEdges ?? []), target.edge].map((ref) => edgeTarget(ref, document)),
        });
      } else return;
      done();
    },
  };
}
