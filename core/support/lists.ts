/** What `make` gives for 0, 1, …, count − 1. For hot paths: `Array.from({ length })` takes several times as long. */
export function tabulated<Entry>(count: number, make: (at: number) => Entry): Entry[] {
  const list: Entry[] = [];
  for (let at = 0; at < count; at++) list.push(make(at));
  return list;
}

/**
 * How many entries of `a` from `inA` on are the very ones of `b` from `inB` on. A drag passes over every patch in
 * this loop. It stands alone, since V8 compiles the whole of any function that it is in.
 */
export function sharedLength(a: readonly unknown[], inA: number, b: readonly unknown[], inB: number): number {
  const most = Math.min(a.length - inA, b.length - inB);
  let count = 0;
  while (count < most && Object.is(a[inA + count], b[inB + count])) count++;
  return count;
}
