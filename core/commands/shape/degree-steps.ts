import type { ModelDocument } from '../../model/document.ts';
import type { Shape } from '../../model/shapes.ts';
import { LIMITS } from '../../support/limits.ts';
import type { Arguments, Parameter } from '../framework/command.ts';
import { numberParameter } from '../framework/parameters.ts';
import { shapeParameters } from '../framework/targets.ts';

/** The `u` and `v` of `elevate` and `reduce`. */
export function degreeStepParameters(verb: 'add' | 'remove'): Record<'u' | 'v', Parameter<number>> {
  const range = { default: 0, integer: true, min: 0, max: LIMITS.degree - 1 };
  return {
    u: numberParameter({
      label: 'In u',
      description: `How many degrees to ${verb} in u. A curve or triangle has one degree, which takes the larger of u and v.`,
      ...range,
    }),
    v: numberParameter({ label: 'In v', description: `How many degrees to ${verb} in v.`, ...range }),
  };
}

/** The change for each of the shape's degrees: two for a tensor patch, and otherwise one. */
export function degreeSteps(shape: Shape, u: number, v: number): number[] {
  return shape.kind === 'tensor' ? [u, v] : [Math.max(u, v)];
}

/** The shapes that a panel's arguments name. */
export function shapesGiven(given: Arguments, document: ModelDocument): Shape[] {
  return (['patch', 'curve'] as const).flatMap(
    (key): Shape[] => shapeParameters[key].resolve(given[key] ?? [], document) ?? [],
  );
}

/** Hides `v` unless a tensor patch is among the shapes. */
export function vUnlessTensor(given: Arguments, document: ModelDocument): string[] {
  return shapesGiven(given, document).some(({ kind }) => kind === 'tensor') ? [] : ['v'];
}
