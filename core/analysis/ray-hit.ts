import type { PatchNet } from '../bezier/net.ts';
import { invertOnSurface, patchJet } from '../bezier/point-inversion.ts';
import type { Uv } from '../bezier/split-triangle.ts';
import { cross, ORIGIN, subtract, type Vec3 } from '../math/vec3.ts';

/** From parameters near where a ray meets a patch, such as a mesh gives, to where it does. */
export function refineHit(net: PatchNet, origin: Vec3, direction: Vec3, start: Uv): Uv {
  const jet = patchJet(net);
  // Projected along itself the ray is a point, so this is a point inversion on the projected patch.
  const projected = (u: number, v: number): Vec3[] => {
    const [point, su, sv] = jet(u, v);
    return [subtract(point, origin), su, sv].map((vector) => cross(vector, direction));
  };
  return invertOnSurface(projected, net.kind, ORIGIN, start).at;
}
