import { z } from 'zod';
import { joinsOn } from '../../joins/lookup.ts';
import { continuitySchema, joinId, type Join } from '../../model/constraints.ts';
import type { Continuity } from '../../model/continuity.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import type { EdgeRef } from '../../model/references.ts';
import { quoted } from '../../support/text.ts';
import { CommandError, type Need, type Parameter } from '../framework/command.ts';
import { plainParameter, type Described } from '../framework/parameters.ts';
import { edgeTarget, targetParameter } from '../framework/targets.ts';

const LABELS: Readonly<Record<string, string>> = {
  keep: 'As it is now',
  C0: 'C0 · touching',
  G1: 'G1 · tangent',
  C1: 'C1 · 1st derivative',
  G2: 'G2 · curvature',
  C2: 'C2 · 2nd derivative',
};

/** What the menus offer; a script may write any Cr. */
export const USUAL_ORDERS: readonly Continuity[] = ['C0', 'G1', 'C1', 'G2', 'C2', 'C3', 'C4', 'C5', 'C6'];

export function continuityLabel(value: string): string {
  return LABELS[value] ?? value;
}

/** `c2` reads as `C2`, and `G0` as `C0`. */
function canonical(written: unknown): unknown {
  if (typeof written !== 'string') return written;
  const upper = written.trim().toUpperCase();
  return upper === 'KEEP' ? 'keep' : upper === 'G0' ? 'C0' : upper;
}

function choices<Value extends string>(
  described: Described<Value>,
  schema: z.ZodType<Value>,
  values: readonly Value[],
): Parameter<Value> {
  const options = values.map((value) => ({ value, label: continuityLabel(value) }));
  return plainParameter(described, z.preprocess(canonical, schema), { type: 'choice', options });
}

export function continuityParameter(
  described: Described<Continuity>,
  offered: readonly Continuity[] = USUAL_ORDERS,
): Parameter<Continuity> {
  return choices(described, continuitySchema, offered);
}

export function continuityOrKeepParameter(
  described: Described<Continuity | 'keep'>,
): Parameter<Continuity | 'keep'> {
  const schema = z.union([z.literal('keep'), continuitySchema], {
    error: 'expected keep, C0, C1, … C31, G1 or G2',
  });
  return choices(described, schema, ['keep', ...USUAL_ORDERS]);
}

const joinIdSchema = z.strictObject({ id: z.string() });

function resolveJoin({ id }: { readonly id: string }, document: ModelDocument): Join {
  const join = joinsOn(document.joins, Number.parseInt(id)).find(
    ({ a, b }) => id === joinId({ a, b }) || id === joinId({ a: b, b: a }),
  );
  if (!join) throw new CommandError(`There is no join with the id ${quoted(id)}.`);
  return join;
}

export const joinParameter: Parameter<Join, { readonly id: string }> = targetParameter(
  { label: 'Join', description: 'A join by its id, as `{"id": "4.u1-7.u0"}`, in place of `a` and `b`.' },
  joinIdSchema,
  resolveJoin,
);

export const joinsParameter: Parameter<Join[], { readonly id: string }[]> = targetParameter(
  { label: 'Joins', description: 'Joins by their ids, each as `{"id": "4.u1-7.u0"}`.' },
  z.array(joinIdSchema),
  (ids, document) => ids.map((id) => resolveJoin(id, document)),
);

export function needsEdges(
  prompt: string,
  accepts: (edges: readonly EdgeRef[], document: ModelDocument) => boolean,
): Need {
  return {
    prompt,
    isMet: ({ edges }, document) => edges.length > 0 && accepts(edges, document),
    argumentsFor: ({ edges }, document) => ({ edges: edges.map((edge) => edgeTarget(edge, document)) }),
  };
}

export function onCurves(edges: readonly EdgeRef[], document: ModelDocument): boolean {
  return edges.some(({ shape }) => shapeOf(document, shape).kind === 'curve');
}
