/** Remembers a result for as long as its immutable argument lives. */
export function cachedByIdentity<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const results = new WeakMap<Key, Value>();
  return (key) => {
    let value = results.get(key);
    if (value === undefined && !results.has(key)) results.set(key, (value = compute(key)));
    return value as Value;
  };
}

/** Remembers one result, for as long as the very same arguments are given. */
export function keepingLast<Given extends readonly unknown[], Value>(
  compute: (...given: Given) => Value,
): (...given: Given) => Value {
  let last: { readonly given: Given; readonly value: Value } | undefined;
  return (...given) => {
    if (last?.given.length !== given.length || last.given.some((known, at) => known !== given[at]))
      last = { given, value: compute(...given) };
    return last.value;
  };
}

/** Works a result out when it is first asked for, and then lets go of what that needed. */
export function lazily<Value>(compute: () => Value): () => Value {
  let state: { compute: () => Value } | { value: Value } = { compute };
  return () => ('value' in state ? state : (state = { value: state.compute() })).value;
}
