/** What `make` gives for 0, 1, …, count − 1. For hot paths: `Array.from({ length })` takes several times as long. */
export function tabulated<Entry>(count: number, make: (at: number) => Entry): Entry[] {
  const list: Entry[] = [];
  for (let at = 0; at < count; at++) list.push(make(at));
  return list;
}
