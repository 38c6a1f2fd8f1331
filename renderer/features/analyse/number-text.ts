import { NET_TOLERANCES } from '../../../core/bezier/tolerances.ts';
import { roundedNumber } from '../../../core/support/text.ts';

/** A computed number for people to read: what is mere rounding beside `size` shows as 0. */
export function cleanNumber(value: number, size: number, digits: number = 5): string {
  return Math.abs(value) <= NET_TOLERANCES.rounding * size ? '0' : roundedNumber(value, digits);
}
