import { create } from 'zustand';
import { dot, type Vec3 } from '../../core/math/vec3.ts';
import type { CutPlane } from '../../core/mesh/plane-cut.ts';

/** What lies beyond the plane, where its normal points, is neither drawn nor picked. */
export const useClipping = create<{ readonly plane: CutPlane | undefined }>(() => ({ plane: undefined }));

export function isClipped(point: Vec3): boolean {
  const { plane } = useClipping.getState();
  return plane !== undefined && dot(plane.normal, point) > plane.offset;
}

/** The t for which `start + t · run` is left, from and to. With none, from is the larger. */
export function unclippedRange(start: Vec3, run: Vec3): readonly [from: number, to: number] {
  const { plane } = useClipping.getState();
  const rise = plane ? dot(plane.normal, run) : 0;
  if (!plane || rise === 0) return isClipped(start) ? [Infinity, -Infinity] : [-Infinity, Infinity];
  const met = (plane.offset - dot(plane.normal, start)) / rise;
  return rise > 0 ? [-Infinity, met] : [met, Infinity];
}
