import type { Uv } from '../../../../bezier/split-triangle.ts';
import type { Vec3 } from '../../../../math/vec3.ts';
import type { ModelDocument } from '../../../../model/document.ts';
import { ownerOf, type LiveObject } from '../../../../model/objects.ts';
import type { Shape } from '../../../../model/shapes.ts';
import { cachedByIdentity } from '../../../../support/cache.ts';
import { roundedNumber } from '../../../../support/text.ts';
import { CommandError, defineCommand, type Outcome } from '../../../framework/command.ts';
import { numberParameter, optional, pairParameter, vectorParameter } from '../../../framework/parameters.ts';
import { onlyShape, shapeParameters } from '../../../framework/targets.ts';
import { findKind } from '../../../objects/kind.ts';
import { pointsOfShape } from '../../deform.ts';
import { placePoints } from '../point-edits.ts';
import { freeShapePuller } from './free-shapes.ts';
import { handlePuller } from './handles.ts';
import { pullByLeastChange } from './least-change.ts';
import type { Puller } from './puller.ts';

/** Every frame of a drag starts from the same document, so only the first one solves. */
const lastPull = cachedByIdentity((_document: ModelDocument): { key?: string; puller?: Puller } => ({}));

/** The live object that a pull steers by its handles, if the shape belongs to one. */
function steeredObject(document: ModelDocument, { id }: Shape): LiveObject | undefined {
  const owner = ownerOf(document, id);
  return owner && findKind(owner.command)?.handleMap ? owner : undefined;
}

function pullerFor(document: ModelDocument, shape: Shape, at: Uv, reach: number): Puller | undefined {
  const object = steeredObject(document, shape);
  if (object) return handlePuller(document, object, shape, at, reach);
  if (!ownerOf(document, shape.id)) return freeShapePuller(document, shape, at, reach);
  // Any other live object has no joins yet. An edit of its points frees it, and the step then runs again.
  return () => ({ outcome: placePoints(document, pointsOfShape(shape), (point) => point), reach });
}

function pullFairly(
  document: ModelDocument,
  shape: Shape,
  at: Uv,
  by: Vec3,
  asked: number,
): Outcome | undefined {
  const [last, key] = [lastPull(document), `${shape.id} ${at} ${asked}`];
  if (last.key !== key) Object.assign(last, { puller: pullerFor(document, shape, at, asked), key });
  const { outcome, reach = 0 } = last.puller?.(by) ?? {};
  if (!outcome || asked === 0 || reach <= asked) return outcome;
  const [given, used] = [asked, reach].map((length) => `${roundedNumber(length, 3)} ${document.unit}`);
  const text = `Too few points are free within ${given}, so this pull reaches ${used}. For a smaller bump, split the shape or raise its degree.`;
  return { ...outcome, notes: [...(outcome.notes ?? []), { level: 'warning', text }] };
}

export const pull = defineCommand({
  name: 'pull',
  title: 'Pull',
  description:
    'Moves one spot of a patch or curve by exactly this much. On a live spline or cage it moves the handles, and the object stays live.',
  group: 'Points',
  unlisted: true,
  parameters: {
    ...shapeParameters,
    at: pairParameter({
      label: 'At',
      description: 'The u and v of the spot. A curve ignores v.',
      min: 0,
      max: 1,
    }),
    by: vectorParameter({ label: 'By', description: 'How far the spot moves.', measure: 'length' }),
    reach: optional(
      numberParameter({
        label: 'Reach',
        description:
          'Within this distance of the spot the surface bends as little as it can, through all joins; beyond it no control point moves. Without it, the control points of the one shape change as little as they can.',
        min: 0,
        measure: 'length',
      }),
    ),
  },
  run(document, { at, by, reach, ...target }) {
    const shape = onlyShape(target);
    if (shape.kind === 'triangle' && at[0] + at[1] > 1)
      throw new CommandError('On a triangle, u + v is at most 1.');
    const outcome =
      reach === undefined && !steeredObject(document, shape)
        ? pullByLeastChange(document, shape, at, by)
        : pullFairly(document, shape, at, by, reach ?? 0);
    if (!outcome) throw new CommandError('Pins, joins or symmetry keep this spot from moving that way.');
    return outcome;
  },
});
