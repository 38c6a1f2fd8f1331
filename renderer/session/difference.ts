// What crosses between threads in place of a document. The sender compares the new value with one that the
// receiver has too, and the receiver builds the new value from its own copy. Whatever is equal, at any depth,
// is then the very object that the receiver had, so its caches by identity hold. Nothing here knows the
// document's fields: lists and plain records are looked into, and anything else is sent whole.
import { sharedLength } from '../../core/support/lists.ts';

/** Undefined when nothing differs. */
export type Difference = undefined | { readonly value: unknown } | RecordDifference | ListDifference;

interface RecordDifference {
  readonly changes: readonly (readonly [string, Difference])[];
  /** All the keys in order, if they are not those that it had. */
  readonly keys?: readonly string[];
}

interface ListDifference {
  readonly runs: readonly Run[];
}

/** A stretch of the new list: old entries as they were, one old entry changed, or new entries. */
type Run =
  | { readonly from: number; count: number }
  | { readonly from: number; readonly change: Difference }
  | { readonly values: unknown[] };

type Fields = Readonly<Record<string, unknown>>;

function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function haveSameEntries(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (!Object.is(a[at], b[at])) return false;
  return true;
}

function fieldOf(record: Fields, key: string): unknown {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

export function differenceOf(before: unknown, after: unknown): Difference {
  if (Object.is(before, after)) return undefined;
  if (isRecord(before) && isRecord(after)) return recordDifference(before, after);
  if (!Array.isArray(before) || !Array.isArray(after)) return { value: after };
  if (haveSameEntries(before, after)) return undefined;
  // Coordinates have no identity to keep, and are quicker to send than to compare.
  return before.length > 0 && after.some((entry) => typeof entry === 'object')
    ? listDifference(before, after)
    : { value: after };
}

function recordDifference(before: Fields, after: Fields): Difference {
  const keys = Object.keys(after);
  const changes: [string, Difference][] = [];
  for (const key of keys) {
    const change = differenceOf(fieldOf(before, key), after[key]);
    if (change) changes.push([key, change]);
  }
  if (!haveSameEntries(Object.keys(before), keys)) return { changes, keys };
  return changes.length > 0 ? { changes } : undefined;
}

/** An entry is known by its `id`, or else by being the same object. */
function identityOf(entry: unknown): unknown {
  return isRecord(entry) ? (entry.id ?? entry) : entry;
}

/** An entry that the old list does not have is compared with the one that stood in its place. */
function listDifference(before: readonly unknown[], after: readonly unknown[]): Difference {
  let places: Map<unknown, number> | undefined;
  const placeOf = (entry: unknown, expected: number): number => {
    const identity = identityOf(entry);
    if (identity === identityOf(before[expected])) return expected;
    places ??= new Map(before.map((old, at) => [identityOf(old), at]));
    return places.get(identity) ?? (identity === entry ? expected : before.length);
  };
  const runs: Run[] = [];
  let next = 0;
  for (let at = 0; at < after.length; at++) {
    const entry = after[at];
    const from = entry === before[next] ? next : placeOf(entry, next);
    const change = from < before.length ? differenceOf(before[from], entry) : { value: entry };
    if (from < before.length) next = from + 1;
    // Most of a long list is untouched.
    const untouched = change ? 0 : sharedLength(before, next, after, at + 1);
    next += untouched;
    at += untouched;
    const last = runs.at(-1);
    if (!change) {
      if (last && 'count' in last && last.from + last.count === from) last.count += next - from;
      else runs.push({ from, count: next - from });
    } else if (!('value' in change)) runs.push({ from, change });
    else if (last && 'values' in last) last.values.push(entry);
    else runs.push({ values: [entry] });
  }
  const isWhole = runs.length === 1 && 'count' in runs[0] && runs[0].count === before.length;
  return isWhole ? undefined : { runs };
}

/** `before` must equal the value that the difference was taken from. It is not changed. */
export function withDifference<Value>(before: Value, difference: Difference): Value {
  return applied(before, difference) as Value;
}

function applied(before: unknown, difference: Difference): unknown {
  if (!difference) return before;
  if ('value' in difference) return unboxed(difference.value);
  if ('runs' in difference && Array.isArray(before)) return appliedToList(before, difference);
  if ('changes' in difference && isRecord(before)) {
    const changes = new Map(difference.changes);
    const keys = difference.keys ?? Object.keys(before);
    return Object.fromEntries(keys.map((key) => [key, applied(fieldOf(before, key), changes.get(key))]));
  }
  throw new Error('The difference was taken from another value.');
}

function appliedToList(before: readonly unknown[], { runs }: ListDifference): unknown[] {
  // What has kept its place is copied in one go.
  const list = before.slice();
  let at = 0;
  for (const run of runs) {
    if ('values' in run) for (const value of run.values) list[at++] = unboxed(value);
    else if ('change' in run) list[at++] = applied(before[run.from], run.change);
    else if (run.from === at) at += run.count;
    else for (let from = run.from; from < run.from + run.count; from++) list[at++] = before[from];
  }
  list.length = at;
  return list;
}

/** A message delivers each double of a list as an object of its own, which triples a large model's memory. */
function unboxed(value: unknown): unknown {
  if (isRecord(value)) {
    const record = { ...value };
    for (const key in record) if (typeof record[key] === 'object') record[key] = unboxed(record[key]);
    return record;
  }
  if (!Array.isArray(value)) return value;
  if (!value.every((entry) => typeof entry === 'number')) return value.map(unboxed);
  const numbers: number[] = [];
  for (const number of value) numbers.push(number);
  return numbers;
}
