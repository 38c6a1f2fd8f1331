import { z } from 'zod';
import { distanceToSegment } from '../../bezier/flatten.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { evenParameters } from '../../construct/curves/chain.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { faceAt, facePatches } from '../../model/bodies.ts';
import type { ModelDocument } from '../../model/document.ts';
import { vectorSchema } from '../../model/field-schemas.ts';
import type { TrimRef } from '../../model/references.ts';
import { edgeOfTrim, trimChain, trimsOfFace } from '../../model/trims.ts';
import { quoted } from '../../support/text.ts';
import { CommandError, type Parameter } from './command.ts';
import { resolveShape, shapeName, targetParameter, type ShapeName } from './targets.ts';

/** An edge of a trimmed face: by a patch of the face and its position there, or the one nearest to a point. */
export type TrimTarget = { readonly patch: ShapeName; readonly trim: number } | { readonly near: Vec3 };

export function trimTarget({ shape, trim }: TrimRef): TrimTarget {
  return { patch: { id: shape }, trim };
}

const NEAREST_SAMPLES = 32;

function nearestTrim(point: Vec3, document: ModelDocument): TrimRef {
  const refs = document.bodies.flatMap(({ faces }) =>
    faces.flatMap(({ patches }) => trimsOfFace(document, patches[0])),
  );
  const gaps = refs.map((ref) =>
    trimChain(document, ref).reduce((least, net) => {
      const line = evenParameters(net.degree === 1 ? 1 : NEAREST_SAMPLES).map((t) => evaluate(net, t));
      return Math.min(least, ...line.slice(1).map((to, at) => distanceToSegment(point, line[at], to)));
    }, Infinity),
  );
  if (refs.length === 0) throw new CommandError('The model has no trimmed faces.');
  return refs[gaps.reduce((best, gap, at) => (gap < gaps[best] ? at : best), 0)];
}

function resolveTrim(target: TrimTarget, document: ModelDocument): TrimRef {
  if ('near' in target) return nearestTrim(target.near, document);
  const { id, name } = resolveShape(target, document);
  const ref = { shape: facePatches(document, id)?.[0] ?? id, trim: target.trim };
  if (edgeOfTrim(document, ref)) return ref;
  throw new CommandError(
    faceAt(document, id)
      ? `The face of ${quoted(name)} has no edge ${target.trim}.`
      : `${quoted(name)} is not trimmed; give its side in "edges".`,
  );
}

export const trimsParameter: Parameter<TrimRef[], TrimTarget[]> = targetParameter(
  {
    label: 'Trimmed edges',
    description: 'Edges of trimmed faces, each as `{"near": [x, y, z]}` or `{"patch": 0, "trim": 2}`.',
  },
  z
    .array(
      z.union(
        [z.strictObject({ patch: shapeName, trim: z.int().min(0) }), z.strictObject({ near: vectorSchema })],
        { error: 'expected "near", or "patch" and "trim"' },
      ),
    )
    .min(1),
  (targets, document) => targets.map((target) => resolveTrim(target, document)),
  'trims',
);

export function trimArguments(trims: readonly TrimRef[] = []): { readonly trims?: TrimTarget[] } {
  return trims.length > 0 ? { trims: trims.map(trimTarget) } : {};
}
