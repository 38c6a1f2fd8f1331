import { presentNets } from '../../../core/model/bodies.ts';
import type { TrimmedNet } from '../../../core/topology/regions.ts';
import { shownDocument } from '../../state/editor.ts';

/** The patches that are on screen. */
export function visibleNets(): TrimmedNet[] {
  const document = shownDocument();
  return presentNets(
    document,
    document.patches.filter(({ hidden }) => !hidden),
  );
}
