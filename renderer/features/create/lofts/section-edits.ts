// The arguments that change the order, the directions and the starts of a loft's sections.
import { inputArguments } from '../../../../core/commands/create/surfaces/curve-inputs.ts';
import type { LoftValues } from '../../../../core/commands/create/surfaces/lofts/parameters.ts';
import type { Arguments } from '../../../../core/commands/framework/command.ts';
import { partKey, type Listing, type Row, type Subject } from './subject.ts';

const positionsOf = (rows: readonly Row[]): number[] => rows.flatMap(({ position }) => position ?? []);

function withEntry<Entry>(list: readonly Entry[] = [], at: number, entry: Entry, usual: Entry): Entry[] {
  return Array.from({ length: Math.max(list.length, at + 1) }, (_, k) =>
    k === at ? entry : (list[k] ?? usual),
  );
}

/** The shape of an end suits the section that it was chosen for, so it goes when another section takes that place. */
function endsKept(before: readonly Row[], after: readonly Row[]): Arguments {
  const [old, now] = [before, after].map((rows) => rows.filter(({ isHole }) => !isHole));
  return {
    ...(old[0] !== now[0] && { start: undefined }),
    ...(old.at(-1) !== now.at(-1) && { end: undefined }),
  };
}

export function moved({ rows }: Listing, row: Row, to: number): Arguments {
  const others = rows.filter((other) => other !== row);
  const after = [...others.slice(0, to), row, ...others.slice(to)];
  return { order: 'given', sequence: positionsOf(after), ...endsKept(rows, after) };
}

export function reversed({ directions }: LoftValues, { position = 0, reversed: isReversed }: Row): Arguments {
  return { directions: withEntry(directions, position, isReversed ? 1 : -1, 0) };
}

export function startedAt({ starts }: LoftValues, { position = 0 }: Row, share: number): Arguments {
  return { starts: withEntry(starts, position, share, null) };
}

export function removed({ values, document }: Subject, listing: Listing, row: Row): Arguments {
  const { position = 0 } = row;
  const gone = new Set(listing.partsOf(row).map(partKey));
  const rest = listing.rows.filter((other) => other !== row);
  const inputs = {
    curve: values.curve?.filter(({ id }) => !gone.has(partKey({ shape: id }))),
    edges: values.edges?.filter((ref) => !gone.has(partKey(ref))),
    trims: values.trims?.filter((ref) => !gone.has(partKey(ref))),
  };
  return {
    curve: undefined,
    edges: undefined,
    trims: undefined,
    ...inputArguments(inputs, document),
    sequence: values.sequence && positionsOf(rest).map((other) => other - Number(other > position)),
    directions: values.directions?.filter((_, at) => at !== position),
    starts: values.starts?.filter((_, at) => at !== position),
    ...endsKept(listing.rows, rest),
  };
}
