// Arithmetic on values as a recipe has them. What is worked out from an expression is an expression too, so that a
// box whose height is a variable goes on standing on its face.
import { attempted } from '../../../../core/commands/objects/attempt.ts';
import { NAME_PATTERN, type Measure } from '../../../../core/model/expression.ts';
import { evaluateIn } from '../../../../core/model/variables.ts';
import type { Vec3 } from '../../../../core/math/vec3.ts';
import { useEditor } from '../../../state/editor.ts';

/** A number, or an expression with variables. */
export type Written = number | string;
export type WrittenPoint = readonly Written[];

/** 100.3 − 100.1 must read 0.2. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12)) + 0;
}

/** 0 for what has no value. */
export function numberOf(written: unknown, measure: Measure = 'any'): number {
  if (typeof written !== 'string') return typeof written === 'number' ? written : 0;
  return attempted(() => evaluateIn(useEditor.getState().document, written, measure)) ?? 0;
}

export function pointOf([x, y, z]: WrittenPoint): Vec3 {
  return [numberOf(x), numberOf(y), numberOf(z)];
}

/** As it must stand in a product. */
export function bracketed(written: Written): string {
  return typeof written === 'string' && NAME_PATTERN.test(written) ? written : `(${written})`;
}

/** The sum of some values, each times its factor. */
export function sumOf(...all: readonly (readonly [factor: number, value: Written])[]): Written {
  const terms = all.filter(([factor, value]) => factor !== 0 && value !== 0);
  if (terms.length === 1 && terms[0][0] === 1) return terms[0][1];
  const constant = tidy(
    terms.reduce((sum, [factor, value]) => (typeof value === 'number' ? sum + factor * value : sum), 0),
  );
  const texts = terms.flatMap(([factor, value]) => {
    if (typeof value === 'number') return [];
    const [size, text] = [tidy(Math.abs(factor)), bracketed(value)];
    return `${factor < 0 ? '-' : '+'} ${size === 1 ? text : size === 0.5 ? `${text}/2` : `${size}*${text}`}`;
  });
  if (texts.length === 0) return constant;
  return constant === 0 ? texts.join(' ').replace(/^\+ |(?<=^-) /, '') : [constant, ...texts].join(' ');
}

/** A point, moved along each vector by its multiple. */
export function shifted(
  start: WrittenPoint,
  ...moves: readonly (readonly [along: Vec3, times: Written])[]
): WrittenPoint {
  return start.map((from, axis) =>
    sumOf([1, from], ...moves.map(([along, times]) => [along[axis], times] as const)),
  );
}
