import { edgeRow, edgesOf } from '../../bezier/edges.ts';
import { joinsOn, mirrorsOn } from '../../joins/lookup.ts';
import { findMirrorPartners, makeSymmetric } from '../../joins/make/symmetry.ts';
import type { Plane } from '../../joins/restore/mirrors.ts';
import { faceAt } from '../../model/bodies.ts';
import { AXIS_NAMES } from '../../model/constraints.ts';
import type { ModelDocument } from '../../model/document.ts';
import { withFields } from '../../model/edit.ts';
import { hullOfShapes, seamTolerance } from '../../model/measures.ts';
import { isBuilt, ownerOf, ownersOf, wholeObjectsAmong, type LiveObject } from '../../model/objects.ts';
import { touchedShapes } from '../../model/selection.ts';
import type { Id, Shape } from '../../model/shapes.ts';
import { counted } from '../../support/text.ts';
import { defineCommand, type Note, type Outcome } from '../framework/command.ts';
import { NEEDS_SHAPES } from '../framework/needs.ts';
import { toggleParameter } from '../framework/parameters.ts';
import { chosenShapes, shapeParameters } from '../framework/targets.ts';
import { freeObjects, withJoinsOf } from '../objects/free.ts';
import { addLiveImage, liveImagesOf, planeParameters } from './mirror-image.ts';
import { continuityParameter } from './parameters.ts';
import { joinReport } from './reports.ts';

/** A plane that the shapes are symmetric in already; else the side of their box with the most edges in it. */
function likelyPlane(shapes: readonly Shape[], document: ModelDocument): Plane | undefined {
  const hull = hullOfShapes(shapes);
  const tolerance = seamTolerance(document);
  const axes = [1, 0, 2].filter((k) => hull && hull.max[k] - hull.min[k] > tolerance);
  if (!hull) return undefined;
  const planeAt = (k: number, offset: number): Plane => ({
    axis: AXIS_NAMES[k],
    offset: Math.abs(offset) <= tolerance ? 0 : offset,
  });
  const middles = shapes.length > 1 ? axes.map((k) => planeAt(k, (hull.min[k] + hull.max[k]) / 2)) : [];
  const present = middles.find((plane) =>
    findMirrorPartners(shapes, shapes, plane, tolerance).every(Boolean),
  );
  const edgesIn = (k: number, offset: number): number =>
    shapes.flatMap((shape) =>
      edgesOf(shape).filter((edge) =>
        edgeRow(shape, edge).every((index) => Math.abs(shape.points[3 * index + k] - offset) <= tolerance),
      ),
    ).length;
  const sides = axes.flatMap((k) =>
    [hull.min[k], hull.max[k]].map((at) => ({ ...planeAt(k, at), edges: edgesIn(k, at) })),
  );
  const worth = ({ edges, offset }: (typeof sides)[number]): number =>
    edges > 0 && offset === 0 ? Infinity : edges;
  const [best] = sides.sort((a, b) => worth(b) - worth(a) || Math.abs(a.offset) - Math.abs(b.offset));
  return present ?? (best && { axis: best.axis, offset: best.offset });
}

export const mirror = defineCommand({
  name: 'mirror',
  title: 'Mirror',
  description:
    'Adds the mirror images of shapes, unless they are there, and keeps the two sides symmetric whichever is edited. Edges in the plane are joined to their images.',
  group: 'Seams',
  parameters: {
    ...shapeParameters,
    ...planeParameters,
    continuity: continuityParameter(
      {
        label: 'Centre line',
        description: 'The continuity in the plane: `C0` leaves a keel, `G1` is smooth.',
        default: 'G1',
      },
      ['C0', 'G1', 'C1', 'G2', 'C2', 'C3'],
    ),
    live: toggleParameter({
      label: 'Keep symmetric',
      description: 'Each side follows the other from now on. Otherwise the images are plain copies.',
      default: true,
    }),
  },
  needs: NEEDS_SHAPES,
  suggest: (selection, document) => ({ ...likelyPlane(touchedShapes(selection, document), document) }),
  run(document, { axis, offset, continuity, live, ...targets }, written) {
    const chosen = chosenShapes(targets);
    const plane = { axis, offset };
    const whole = new Set(
      wholeObjectsAmong(
        document,
        chosen.map(({ id }) => id),
      ),
    );
    const isLive = ({ id }: Shape): boolean =>
      isBuilt(document, id)
        ? whole.has(ownerOf(document, id) as LiveObject)
        : faceAt(document, id) !== undefined;
    const free = chosen.filter((shape) => !isLive(shape));
    const frees = ownersOf(
      document,
      free.map(({ id }) => id).filter((id) => isBuilt(document, id)),
    ).map(({ id }) => id);
    if (frees.length > 0) return { document, frees };
    const withImages = (outcome: Outcome): Outcome =>
      addLiveImage(outcome, chosen.filter(isLive), chosen, { ...plane, continuity, live }, written);
    if (free.length === 0) return withImages({ document });
    const made = makeSymmetric(
      document,
      free,
      plane,
      continuity,
      seamTolerance(document),
      withJoinsOf(document, free),
    );
    const adds = made.added.length > 0 ? `Adds ${counted(made.added.length, 'mirror image')}. ` : '';
    const centre =
      made.centre > 0
        ? `The centre line has ${counted(made.centre, 'seam')}. ${joinReport(document, made)}`
        : 'No edge lies in the plane.';
    const notes: Note[] = [{ level: 'info', text: adds + centre }];
    return withImages({
      document: live ? made.document : withFields(made.document, { mirrors: document.mirrors }),
      notes,
    });
  },
});

/** These shapes and all that joins and symmetry tie to them. */
function tiedTo(ids: readonly Id[], { joins, mirrors }: ModelDocument): Set<Id> {
  const tied = new Set(ids);
  for (const id of tied) {
    for (const { a, b } of joinsOn(joins, id)) tied.add(a.shape).add(b.shape);
    for (const { a, b } of mirrorsOn(mirrors, id)) tied.add(a).add(b);
  }
  return tied;
}

export const endSymmetry = defineCommand({
  name: 'endSymmetry',
  title: 'End Symmetry',
  description:
    'Lets these shapes, and all that are joined to them, be edited apart from their mirror images. Both halves and their joins stay.',
  group: 'Seams',
  parameters: shapeParameters,
  needs: {
    ...NEEDS_SHAPES,
    prompt: 'Select a patch or a curve that has live symmetry.',
    isMet: (selection, document) =>
      touchedShapes(selection, document).some(({ id }) => mirrorsOn(document.mirrors, id).length > 0) ||
      liveImagesOf(document, touchedShapes(selection, document)).length > 0,
  },
  run(document, targets) {
    const tied = tiedTo(
      chosenShapes(targets).map(({ id }) => id),
      document,
    );
    const mirrors = document.mirrors.filter(({ a }) => !tied.has(a));
    const images = liveImagesOf(document, chosenShapes(targets));
    if (mirrors.length < document.mirrors.length || images.length > 0)
      return { document: freeObjects(withFields(document, { mirrors }), images), settled: true };
    return { document, notes: [{ level: 'warning', text: 'These shapes have no live symmetry.' }] };
  },
});
