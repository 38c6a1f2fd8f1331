import { addScaled, dot, lerp, subtract, type Vec3 } from '../../core/math/vec3.ts';
import { edgesOfFaces, type Polygons } from '../../core/model/meshes.ts';
import { cachedByIdentity } from '../../core/support/cache.ts';
import type { Spot } from '../state/view.ts';
import type { Projector } from '../camera/projector.ts';
import { isNearer, nearestOnLine, nearestPoint, type Nearness } from '../viewport/ray-casting.ts';

type Found = Nearness & { readonly position: Vec3 };

/** The pixels x, y of each vertex, made once for each view of a mesh. NaN is behind the eye. */
const pixelsIn = cachedByIdentity((projector: Projector) =>
  cachedByIdentity((vertices: readonly Vec3[]) => {
    const pixels = new Float32Array(2 * vertices.length);
    vertices.forEach((vertex, at) => {
      const seen = projector.project(vertex);
      [pixels[2 * at], pixels[2 * at + 1]] = [seen?.x ?? NaN, seen?.y ?? NaN];
    });
    return pixels;
  }),
);

/** Whether the spot is within `reach` pixels of the box around two vertices. */
function boxTest(
  { pane, x, y }: Spot,
  vertices: readonly Vec3[],
  reach: number,
): (a: number, b: number) => boolean {
  const pixels = pixelsIn(pane.projector)(vertices);
  const spans = (value: number, a: number, b: number): boolean =>
    value >= Math.min(pixels[a], pixels[b]) - reach && value <= Math.max(pixels[a], pixels[b]) + reach;
  return (a, b) => spans(x, 2 * a, 2 * b) && spans(y, 2 * a + 1, 2 * b + 1);
}

export function nearestVertex(spot: Spot, { vertices }: Polygons, reach: number): Found | undefined {
  const isClose = boxTest(spot, vertices, reach);
  const close = vertices.filter((_, at) => isClose(at, at));
  const found = nearestPoint(spot, close.flat());
  return found && { ...found, position: close[found.place] };
}

export function nearestOnEdges(spot: Spot, { vertices, faces }: Polygons, reach: number): Found | undefined {
  const [isClose, ends] = [boxTest(spot, vertices, reach), edgesOfFaces(faces)];
  let best: (Nearness & { from: Vec3; to: Vec3 }) | undefined;
  for (let at = 0; at < ends.length; at += 2) {
    if (!isClose(ends[at], ends[at + 1])) continue;
    const [from, to] = [vertices[ends[at]], vertices[ends[at + 1]]];
    const found = nearestOnLine(spot, [...from, ...to]);
    if (found && isNearer(found, best)) best = { ...found, from, to };
  }
  if (!best) return undefined;
  // Shares of an edge differ on the screen and in space, so the point is the one nearest to the pointer's ray.
  const { origin, direction } = spot.pane.projector.ray(spot.x, spot.y);
  const across = (vector: Vec3): Vec3 =>
    addScaled(vector, direction, -dot(vector, direction) / dot(direction, direction));
  const [run, start] = [across(subtract(best.to, best.from)), across(subtract(origin, best.from))];
  const share = Math.min(1, Math.max(0, dot(start, run) / dot(run, run) || 0));
  return { ...best, position: lerp(best.from, best.to, share) };
}
