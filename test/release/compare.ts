/**
 * How far a number may lie from the frozen one. The models are 1 to 100 units across and the results are
 * stored to ten decimals, so this allows another order of rounding in a solver, and no other shape.
 */
export const TOLERANCE = 1e-8;

const kindOf = (value) => (value === null ? 'null' : Array.isArray(value) ? 'list' : typeof value);
const shown = (value) => JSON.stringify(value)?.slice(0, 80);

/**
 * Each place where `found` is not what was frozen, as a sentence. `rules` has, for some keys, what is held
 * in place of equality, there and below:
 *
 * - `open`: objects may gain keys.
 * - `kind`: only the keys and the kinds of the values, as for a count of triangles.
 * - `among`: a list may gain entries.
 * - a number: the value within that share, as for the volume of a mesh.
 */
export function differences(frozen, found, rules = {}, path = [], rule = undefined) {
  const differs = [`${path.join('.')}: was ${shown(frozen)}, is ${shown(found)}`];
  const within = (key) =>
    differences(
      frozen[key],
      found[key],
      rules,
      [...path, key],
      Object.hasOwn(rules, key) ? rules[key] : rule,
    );
  if (kindOf(frozen) !== kindOf(found)) return differs;
  if (kindOf(frozen) === 'list') {
    if (rule === 'among') return frozen.every((entry) => found.includes(entry)) ? [] : differs;
    if (found.length < frozen.length || (found.length > frozen.length && rule !== 'kind'))
      return [`${path.join('.')}: had ${frozen.length} entries, has ${found.length}`];
    return frozen.flatMap((_, index) => within(index));
  }
  if (kindOf(frozen) === 'object')
    return Object.keys(rule === undefined ? { ...frozen, ...found } : frozen).flatMap(within);
  if (rule === 'kind') return [];
  if (typeof frozen !== 'number') return frozen === found ? [] : differs;
  const allowed = TOLERANCE + (typeof rule === 'number' ? rule * Math.abs(frozen) : 0);
  return Math.abs(found - frozen) <= allowed ? [] : differs;
}
