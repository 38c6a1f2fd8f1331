import { shapeTarget } from '../../../../core/commands/framework/targets.ts';
import { selectedInterpolations } from '../../../../core/commands/create/through-points/live.ts';
import { isCurveData } from '../../../../core/construct/interpolation/recipe.ts';
import { coordinatesOf } from '../../../../core/construct/interpolation/spacing.ts';
import { subtract } from '../../../../core/math/vec3.ts';
import { findShape } from '../../../../core/model/document.ts';
import { interpolationOf, type Interpolation } from '../../../../core/model/interpolations.ts';
import { validSelection } from '../../../../core/model/selection.ts';
import { cachedByIdentity } from '../../../../core/support/cache.ts';
import { select, shownDocument, useEditor, type EditorState } from '../../../state/editor.ts';
import { setHandles, usePointer, type HandleSet } from '../../../state/pointer.ts';
import { netHiders } from '../../../viewport/shown-nets.ts';

const OWNER = 'data points ';

const ownerOf = ({ id }: Interpolation): string => OWNER + id;

const handlesOf = cachedByIdentity((entry: Interpolation): HandleSet => ({
  positions: coordinatesOf(entry.rows),
  noun: 'Data point',
  step(index, to) {
    // A step runs on the committed document, which a preview may have left behind.
    const { document } = useEditor.getState();
    const { rows, shapes } = document.interpolations.find(({ id }) => id === entry.id) ?? entry;
    const [i, j] = [Math.floor(index / rows[0].length), index % rows[0].length];
    return {
      command: 'moveDataPoint',
      ...shapeTarget(shapes[0], document),
      point: isCurveData(rows) ? i : [i, j],
      by: subtract(to, rows[i][j]),
    };
  },
}));

/** The interpolations in hand: those that are selected or previewed, and the one whose point has the gizmo. */
export function interpolationsInHand(): Interpolation[] {
  const { selection, preview } = useEditor.getState();
  const document = shownDocument();
  if (document.interpolations.length === 0) return [];
  const selected = selectedInterpolations(
    validSelection(preview?.selection ?? selection, document),
    document,
  );
  const active = usePointer.getState().activeHandle?.owner;
  return document.interpolations.filter((entry) => selected.includes(entry) || ownerOf(entry) === active);
}

function showDataPoints(): void {
  const document = shownDocument();
  const isFree = (id: number): boolean =>
    !findShape(document, id)?.hidden && !findShape(document, id)?.locked;
  const offered =
    usePointer.getState().filter === 'points' ? document.interpolations : interpolationsInHand();
  const shown = new Map(
    offered.filter(({ shapes }) => shapes.some(isFree)).map((entry) => [ownerOf(entry), handlesOf(entry)]),
  );
  const before = Object.keys(usePointer.getState().handles).filter((owner) => owner.startsWith(OWNER));
  for (const owner of new Set([...before, ...shown.keys()])) setHandles(owner, shown.get(owner));
}

/** The pieces that follow one set of points are one object: picking or dropping one does so to all. */
function selectWhole(now: EditorState, before: EditorState): void {
  if (now.selection === before.selection || now.document.interpolations.length === 0) return;
  const [chosen, earlier] = [new Set(now.selection.shapes), new Set(before.selection.shapes)];
  const partial = now.document.interpolations.filter(
    ({ shapes }) => shapes.some((id) => chosen.has(id)) && !shapes.every((id) => chosen.has(id)),
  );
  if (partial.length === 0) return;
  // One piece fewer than before is a click that deselects; any other part is a new pick.
  const dropped = partial.filter(
    ({ shapes }) =>
      shapes.length > 2 && chosen.size === earlier.size - 1 && shapes.every((id) => earlier.has(id)),
  );
  const gone = new Set(dropped.flatMap(({ shapes }) => shapes));
  const added = partial.flatMap(({ shapes }) => shapes.filter((id) => !chosen.has(id)));
  select({ ...now.selection, shapes: [...added, ...chosen].filter((id) => !gone.has(id)) });
}

/** A shape that follows data points shows those, in place of its control net. */
export function offerDataPoints(): void {
  netHiders.add(({ id }) => interpolationOf(shownDocument(), id) !== undefined);
  useEditor.subscribe(selectWhole);
  useEditor.subscribe(showDataPoints);
  usePointer.subscribe((now, before) => {
    // A click on a point clears the selection first, which takes the points away, so they come back here.
    if (now.activeHandle !== before.activeHandle || now.filter !== before.filter) showDataPoints();
  });
}
