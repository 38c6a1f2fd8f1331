import type { PatchNet } from '../../../core/bezier/net.ts';
import { netOf } from '../../../core/model/shapes.ts';
import { shownDocument } from '../../state/editor.ts';

/** The patches that are on screen. */
export function visibleNets(): PatchNet[] {
  return shownDocument().patches.flatMap((patch) => (patch.hidden ? [] : [netOf(patch)]));
}
