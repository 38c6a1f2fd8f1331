import type { CurveNet } from '../../core/bezier/net.ts';
import { evaluate } from '../../core/bezier/wozny-chudy.ts';
import { endOf, startOf } from '../../core/construct/curves/chain.ts';
import { AXES, dot, ORIGIN, pointAt, subtract, type Vec3 } from '../../core/math/vec3.ts';
import { facePatches } from '../../core/model/bodies.ts';
import { findShape } from '../../core/model/document.ts';
import { cornerIndices } from '../../core/model/neighbours.ts';
import type { Id } from '../../core/model/shapes.ts';
import { trimChain, trimsOfFace } from '../../core/model/trims.ts';
import { meetPlane } from '../camera/projector.ts';
import { useEditor } from '../state/editor.ts';
import { usePointer } from '../state/pointer.ts';
import { usePreferences } from '../state/preferences.ts';
import type { Spot } from '../state/view.ts';
import { groundOf } from '../viewport/ground.ts';
import { isUncovered } from '../viewport/picking.ts';
import { isNearer, nearestOnLine, nearestPoint, shapesNear, type Nearness } from '../viewport/ray-casting.ts';
import { hidesNet } from '../viewport/shown-nets.ts';
import { trimLine } from '../viewport/trim-lines.ts';
import { nearestOnEdges, nearestVertex } from './mesh-snapping.ts';
import { centresOfCurves, curvesOf, middlesOf, type Snap } from './snap-targets.ts';

const SNAP_PIXELS = 10;

/** Each round looks at this many pieces of a curve, and the next round at the best of them. */
const SEARCH = { pieces: 24, rounds: 3 } as const;

/** The point of a curve itself, not of its polyline, that is nearest to the spot on the screen. */
export function nearestOnCurve(
  spot: Spot,
  curve: CurveNet,
): (Nearness & { position: Vec3; t: number }) | undefined {
  let [from, to, t] = [0, 1, 0];
  let found: Nearness | undefined;
  for (let round = 0; round < SEARCH.rounds; round++) {
    const step = (to - from) / SEARCH.pieces;
    found = nearestOnLine(
      spot,
      Array.from({ length: SEARCH.pieces + 1 }, (_, at) =>
        evaluate(curve, Math.min(1, from + at * step)),
      ).flat(),
    );
    if (!found) return undefined;
    t = Math.min(1, from + found.place * step);
    [from, to] = [Math.max(0, t - step), Math.min(1, t + step)];
  }
  return found && { ...found, t, position: evaluate(curve, t) };
}

/** A corner, control point, curve or edge near the spot, or a reference mesh's. What the drag itself is moving does not count. */
function snapToObjects(spot: Spot, accepts: (point: Vec3) => boolean): Snap | undefined {
  const { snapCorners, snapPoints, snapCurves } = usePreferences.getState();
  const { document, selection, preview } = useEditor.getState();
  const [points, curves]: { found?: Nearness; snap?: Snap }[] = [{}, {}];
  const dragging = usePointer.getState().tool === undefined;
  // A hidden corner, such as one inside a wall, would catch a drawing unseen. What is dragged often hides its own goal.
  const isSeen = ({ label, position }: Snap): boolean =>
    dragging || label !== 'Corner' || isUncovered(position, spot.pane);
  const offer = (best: typeof points, found: Nearness | undefined, snap: (place: number) => Snap): void => {
    const offered = found && found.gap <= SNAP_PIXELS && isNearer(found, best.found) && snap(found.place);
    if (offered && accepts(offered.position) && isSeen(offered))
      Object.assign(best, { found, snap: offered });
  };
  const offerCurves = (nets: readonly CurveNet[], label: string): void => {
    for (const found of nets.map((curve) => nearestOnCurve(spot, curve)))
      if (found) offer(curves, found, () => ({ position: found.position, label }));
  };
  const snappedFaces = new Set<readonly Id[]>();
  const offerMiddles = (middles: readonly Snap[]): void => {
    for (const middle of middles) offer(points, nearestPoint(spot, middle.position), () => middle);
  };
  if (snapCorners && !dragging) offerMiddles(centresOfCurves(document));
  for (const { shape } of snapCorners || snapPoints || snapCurves ? shapesNear(spot, SNAP_PIXELS) : []) {
    const committed = findShape(document, shape.id);
    if (!committed || (dragging && !preview) || (dragging && selection.shapes.includes(shape.id))) continue;
    const face = facePatches(document, shape.id);
    if (face) {
      if (shape !== committed || snappedFaces.has(face)) continue;
      snappedFaces.add(face);
      for (const trim of trimsOfFace(document, shape.id)) {
        const [line, chain] = [trimLine(trim) ?? [], trimChain(document, trim)];
        const ends = [...startOf(chain), ...endOf(chain)];
        if (snapCorners || snapPoints)
          offer(points, nearestPoint(spot, ends), (end) => ({
            position: pointAt(ends, end),
            label: 'Corner',
          }));
        if (snapCurves && (nearestOnLine(spot, line)?.gap ?? Infinity) <= SNAP_PIXELS)
          offerCurves(chain, 'Edge');
      }
      continue;
    }
    const isLive = hidesNet(shape);
    if (dragging && isLive && shape !== committed) continue;
    const corners = new Set(cornerIndices(shape));
    const isLeftOut = (index: number): boolean =>
      !((snapPoints && !isLive) || (snapCorners && corners.has(index))) ||
      pointAt(shape.points, index).some((value, axis) => value !== committed.points[3 * index + axis]) ||
      (dragging && selection.points.some((point) => point.shape === shape.id && point.index === index));
    offer(points, nearestPoint(spot, shape.points, isLeftOut), (index) => ({
      position: pointAt(shape.points, index),
      label: corners.has(index) ? (shape.kind === 'curve' ? 'End' : 'Corner') : 'Point',
    }));
    if (snapCorners && !dragging && shape === committed) offerMiddles(middlesOf(shape));
    if (!snapCurves || shape !== committed) continue;
    offerCurves(curvesOf(shape), shape.kind === 'curve' ? 'Curve' : 'Edge');
  }
  for (const mesh of document.meshes) {
    if (mesh.hidden) continue;
    const vertex = snapCorners || snapPoints ? nearestVertex(spot, mesh, SNAP_PIXELS) : undefined;
    if (vertex) offer(points, vertex, () => ({ position: vertex.position, label: 'Vertex' }));
    const edge = snapCurves && !points.snap ? nearestOnEdges(spot, mesh, SNAP_PIXELS) : undefined;
    if (edge) offer(curves, edge, () => ({ position: edge.position, label: 'Mesh edge' }));
  }
  return points.snap ?? curves.snap;
}

/** Ctrl turns grid snapping on or off for as long as it is held. */
export function snapsToGrid({ control }: Spot): boolean {
  return usePreferences.getState().snapGrid !== control;
}

export function roundToGrid(value: number, spot: Spot): number {
  const { spacing } = groundOf(spot.pane.projector);
  // 3 × 0.1 must be 0.3.
  return Number((Math.round(value / spacing) * spacing).toPrecision(15));
}

/** What the pointer snaps to, among the points that `accepts` takes. It is marked in the viewport. */
export function snapAt(spot: Spot, accepts: (point: Vec3) => boolean = () => true): Vec3 | undefined {
  const snap = snapToObjects(spot, accepts);
  if (snap !== usePointer.getState().snap) usePointer.setState({ snap });
  return snap?.position;
}

/** `free`, unless the pointer snaps to something. A coordinate that `normal` fixes is not rounded to the grid. */
export function snapped(spot: Spot, free: Vec3, normal: Vec3): Vec3 {
  const snap = snapAt(spot);
  if (snap) return snap;
  if (!snapsToGrid(spot)) return free;
  const rounded = (axis: number): number =>
    Math.abs(dot(normal, AXES[axis])) === 1 ? free[axis] : roundToGrid(free[axis], spot);
  return [rounded(0), rounded(1), rounded(2)];
}

/** Where a click places a new point: on what it snaps to, else on the grid's plane moved to pass `through`. */
export function placedPoint(spot: Spot, through: Vec3 = ORIGIN): Vec3 | undefined {
  const { projector } = spot.pane;
  const { normal, axes } = groundOf(projector);
  const met = meetPlane(projector.ray(spot.x, spot.y), through, normal);
  if (!met || (!projector.camera.orthographic && dot(subtract(met, projector.eye), projector.axes.back) > 0))
    return undefined;
  const flat = (axis: number): number => (axis === axes[2] ? through[axis] : met[axis]);
  return snapped(spot, [flat(0), flat(1), flat(2)], normal);
}
