import { meshBoolean, type SolidMesh } from '../../mesh/boolean/mesh-boolean.ts';
import { volumeOf } from '../../solids/checks.ts';
import { combine, type Operation } from '../../solids/combine.ts';
import type { Operand } from '../../solids/operands.ts';
import { SOLID_TOLERANCES } from '../../solids/tolerances.ts';
import { counted, quoted } from '../../support/text.ts';
import { CommandError, type Note } from '../framework/command.ts';
import { choiceParameter, optional } from '../framework/parameters.ts';
import { defineObject } from '../objects/define-object.ts';
import type { Built } from '../objects/kind.ts';
import { needsWholes } from './inputs.ts';
import {
  bodiesParameter,
  builtFrom,
  keepingBodies,
  refusingFaults,
  requireApart,
  solidsAmong,
} from './results.ts';

const NOUNS: Record<Operation, string> = {
  union: 'Union',
  subtract: 'Difference',
  intersect: 'Intersection',
};
/** A change of volume below this share of the cutters' own is none. */
const UNTOUCHED = SOLID_TOLERANCES.volume;

function namesOf(operands: readonly Operand[]): string {
  const [first, ...others] = [...new Set(operands.map(({ name }) => name))];
  if (others.length === 0) return quoted(first);
  return `${quoted(first)} and ${others.length === 1 ? quoted(others[0]) : counted(others.length, 'other')}`;
}

/** The solids of one object count as one, so an intersection is what all the objects have in common. */
export function builtBoolean(
  operation: Operation,
  a: readonly Operand[],
  b: readonly Operand[],
): Built & { readonly solids: number } {
  const all = [...a, ...b];
  const tools = [...new Set(b.map(({ name }) => name))].map((name) => b.filter((each) => each.name === name));
  const sets = [a, ...tools].map((set) => set.map(({ body }) => body));
  const bodies = refusingFaults(
    `The ${NOUNS[operation].toLowerCase()} of ${namesOf(all)} cannot be made`,
    'Surfaces that graze each other are the usual cause: move or resize one a little, so that they cross clearly.',
    () => combine(operation, sets),
  );
  if (bodies.length === 0)
    throw new CommandError(
      operation === 'subtract'
        ? `Nothing would be left: ${namesOf(a)} lies wholly within ${namesOf(b)}.`
        : `Nothing would be left: ${namesOf(all)} have no volume in common.`,
    );
  const notes: Note[] = [];
  const [before, cutters] = [volumeOf(sets[0]), volumeOf(sets.slice(1).flat())];
  if (
    operation === 'subtract' &&
    Math.abs(before - volumeOf(bodies)) <= UNTOUCHED * Math.min(before, cutters)
  )
    notes.push({
      level: 'warning',
      text: `Next to nothing is cut away: ${namesOf(b)} does not reach into ${namesOf(a)}.`,
    });
  else if (bodies.length > (operation === 'union' ? 1 : a.length))
    notes.push({
      level: operation === 'union' ? 'warning' : 'info',
      text: `The result is ${bodies.length} separate solids${operation === 'union' ? ', which share no face or volume' : ''}.`,
    });
  return {
    ...builtFrom(bodies, all, operation === 'subtract' ? a.length : all.length),
    notes,
    solids: bodies.length,
  };
}

/** Like the exact result, it cuts each of the first solids by itself, so that those which touch stay apart. */
export function draftBoolean(
  operation: Operation,
  a: readonly SolidMesh[],
  b: readonly SolidMesh[],
): SolidMesh[] {
  if (operation === 'union') return [meshBoolean(operation, [...a, ...b])];
  const results = a.map((solid) => meshBoolean(operation, [solid, ...b]));
  const left = results.filter(({ corners }) => corners.length > 0);
  return left.length > 0 ? left : results;
}

export const booleanCommand = defineObject({
  name: 'boolean',
  title: 'Boolean',
  description: 'Unites solids, subtracts some from another, or keeps what they have in common.',
  group: 'Solid',
  parameters: {
    operation: choiceParameter({
      label: 'Operation',
      description: 'Subtracting takes the others from the first.',
      options: [
        ['union', 'Union'],
        ['subtract', 'Subtract'],
        ['intersect', 'Intersect'],
      ],
      default: 'union',
    }),
    a: bodiesParameter('First', 'A solid: an object, a group, or a list of patches that close.'),
    b: optional(
      bodiesParameter('Others', 'One solid or a list of them. A union of the solids in `a` needs none.'),
    ),
  },
  needs: needsWholes('Select a solid, then Shift+click the others.', 1, 'a', 'b'),
  noun: { of: ({ operation }) => NOUNS[operation] },
  usesUp: ['a', 'b'],
  freed: keepingBodies,
  draft: ({ operation, a, b = [] }, meshesOf) => draftBoolean(operation, meshesOf(a), meshesOf(b)),
  build({ operation, a, b }, { document }) {
    requireApart(a, b);
    const [first, others] = [solidsAmong(document, a), b ? solidsAmong(document, b) : []];
    if (others.length === 0 && (operation !== 'union' || first.length < 2))
      throw new CommandError('It takes a second solid: Shift+click one, or give it as "b".');
    return builtBoolean(operation, first, others);
  },
});
