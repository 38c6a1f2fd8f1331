import { pathText } from '../model/schema-messages.ts';
import { LIMITS } from '../support/limits.ts';
import { UserError } from '../support/user-error.ts';

const isLeftOut = (value: unknown): boolean => ['undefined', 'function', 'symbol'].includes(typeof value);

/**
 * A program's step as a script would hold it: a copy, so that the program cannot change the model through it.
 * What JSON would silently turn into null is refused under its own name.
 */
export function plainData(step: unknown): unknown {
  const path: (string | number)[] = [];
  const refusal = (cause: string, place: typeof path = path): UserError =>
    new UserError(`${place.length > 0 ? `"${pathText(place)}"` : 'The step'}: ${cause}.`, 'INVALID_ARGUMENT');
  const copyAt = (value: unknown, key: string | number): unknown => {
    if (path.push(key) > LIMITS.nesting)
      throw refusal(`it holds itself, or is nested more than ${LIMITS.nesting} deep`, path.slice(0, 1));
    const copied = copy(value);
    path.pop();
    return copied;
  };
  const copy = (given: unknown): unknown => {
    const toJson = (given as { toJSON?: unknown } | null | undefined)?.toJSON;
    const value: unknown = typeof toJson === 'function' ? toJson.call(given) : given;
    if (typeof value === 'number') {
      if (!Number.isFinite(value)) throw refusal(`expected a finite number, not ${value}`);
      return value === 0 ? 0 : value;
    }
    if (typeof value === 'bigint') throw refusal(`expected a number, not ${value}n`);
    if (isLeftOut(value))
      throw refusal(`expected a value, not ${value === undefined ? 'undefined' : `a ${typeof value}`}`);
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value) || ArrayBuffer.isView(value))
      return Array.from(value as ArrayLike<unknown>, copyAt);
    const entries = Object.entries(value).filter(([, entry]) => !isLeftOut(entry));
    return Object.fromEntries(entries.map(([key, entry]) => [key, copyAt(entry, key)]));
  };
  return copy(step);
}
