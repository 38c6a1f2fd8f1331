// A selection lists curves and edges apart, and a loft knows its sections by their positions. So while the command
// runs, what has been set for each section must follow it as the selection changes.
import { loft } from '../../../../core/commands/create/surfaces/loft.ts';
import { loftValuesOf } from '../../../../core/commands/create/surfaces/lofts/parameters.ts';
import type { Arguments } from '../../../../core/commands/framework/command.ts';
import { attempted } from '../../../../core/commands/objects/attempt.ts';
import { useEditor } from '../../../state/editor.ts';
import { editArguments, useRunning, type RunningCommand } from '../../../state/running-command.ts';
import { listingOf, partKey, type Listing } from './subject.ts';

/** Shapes past this many were not picked one by one. They keep the order of the selection. */
const MOST_PICKED = 500;

const UNSET = { sequence: undefined, directions: undefined, starts: undefined };

function listingFor(given: Arguments): Listing | undefined {
  const { document } = useEditor.getState();
  const values = attempted(() => loftValuesOf(given, document));
  return values && listingOf(values, document);
}

/** The arguments that keep the sections which were there as they were, and put new ones after them as they were picked. */
function carried(
  before: RunningCommand | undefined,
  now: RunningCommand,
  picked: readonly string[],
): Arguments {
  const olds = (before && listingFor(before.given)?.rows) ?? [];
  const listing = listingFor({ ...now.given, ...UNSET, order: 'given' });
  const rows = (listing?.rows ?? []).flatMap((row) => {
    if (!listing || row.position === undefined) return [];
    const keys = listing.partsOf(row).map(partKey);
    const old = olds.findIndex(({ part }) => part && keys.includes(partKey(part)));
    const rank = old >= 0 ? old - olds.length - 1 : picked.findIndex((key) => keys.includes(key));
    return { position: row.position, old: olds[old]?.position, rank: rank === -1 ? picked.length : rank };
  });
  rows.sort((a, b) => a.position - b.position);
  const followed = (key: string, usual: unknown): unknown[] | undefined => {
    const list = now.given[key];
    return Array.isArray(list) ? rows.map(({ old }) => list[old ?? -1] ?? usual) : undefined;
  };
  const sequence = [...rows].sort((a, b) => a.rank - b.rank).map(({ position }) => position);
  const isPlain = now.given.order === 'nearest' || sequence.every((position, at) => position === at);
  return {
    sequence: isPlain ? undefined : sequence,
    directions: followed('directions', 0),
    starts: followed('starts', null),
  };
}

export function followPicking(): void {
  let picked: readonly string[] = [];
  useEditor.subscribe(({ selection }, before) => {
    if (selection === before.selection) return;
    const { shapes, edges, trims } = selection;
    const keys = new Set(
      [...shapes.slice(0, MOST_PICKED).map((shape) => ({ shape })), ...edges, ...trims].map(partKey),
    );
    // What was selected before a box or Select All was not picked first.
    const earlier = selection.isUnordered ? [] : picked.filter((key) => keys.has(key));
    picked = [...new Set([...earlier, ...keys])];
  });
  useRunning.subscribe(({ running }, { running: before }) => {
    if (running?.command !== loft || running.given === before?.given) return;
    const inputsOf = ({ given }: RunningCommand): string =>
      JSON.stringify([given.curve, given.edges, given.trims]);
    const earlier = before?.command === loft ? before : undefined;
    if (earlier && inputsOf(earlier) === inputsOf(running)) return;
    // The other subscriber to the selection may not have had its turn yet.
    queueMicrotask(() => {
      if (useRunning.getState().running?.given !== running.given) return;
      const changes = carried(earlier, running, picked);
      if (Object.entries(changes).some(([key, value]) => String(value) !== String(running.given[key])))
        editArguments(changes);
    });
  });
}
