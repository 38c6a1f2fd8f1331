import type { ReactElement } from 'react';
import { create } from 'zustand';
import { withCoordinate, type Vec3 } from '../../../../core/math/vec3.ts';
import { Row } from '../../../fields/controls.tsx';
import { NumberField } from '../../../fields/NumberField.tsx';
import { activePane, useView, type Spot } from '../../../state/view.ts';
import { placedPoint } from '../../../tools/snapping.ts';
import { sideOf } from '../../../camera/camera.ts';
import { groundOf } from '../../../viewport/ground.ts';

/** Where the planes that face X, Y and Z stand. They are kept from one curve to the next. */
const useDepths = create<{ readonly depths: Vec3 }>(() => ({ depths: [0, 0, 0] }));

/**
 * The point under the pointer on the drawing plane of its pane, or what it snaps to. Depth cannot be seen in a
 * square view, so there a snapped point is laid into the plane: one section must not jump to the one behind it.
 */
export function drawnPoint(spot: Spot): Vec3 | undefined {
  const { depths } = useDepths.getState();
  const point = placedPoint(spot, depths);
  const axis = groundOf(spot.pane.projector).axes[2];
  return point && sideOf(spot.pane.projector.camera) ? withCoordinate(point, axis, depths[axis]) : point;
}

/** Sets how far the drawing plane of the active pane stands from the origin, as for a hull's stations. */
export function DrawingPlaneField(): ReactElement {
  const axis = useView((state) => groundOf(activePane(state).projector).axes[2]);
  const { depths } = useDepths();
  const label = `Draw at ${'XYZ'[axis]}`;
  return (
    <Row
      label={label}
      hint="Clicks land on this plane. Keys 1, 3 and 7 turn to the front, right and top planes."
    >
      <NumberField
        key={axis}
        label={label}
        measure="length"
        value={depths[axis]}
        onChange={(value) => useDepths.setState({ depths: withCoordinate(depths, axis, value) })}
      />
    </Row>
  );
}
