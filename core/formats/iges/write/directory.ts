import { rgbOf } from '../../../model/palette.ts';
import { controlCount, type Spline } from '../../../topology/splines.ts';
import { rangesOf, withUFastest } from '../../splines/written-splines.ts';
import { realNumber } from '../../text/point-lines.ts';
import type { Look } from '../../written-bodies.ts';
import { fitted, hollerith } from './text.ts';

/** Readers take pure black for "no colour". This percentage rounds to the same byte. */
const DARKEST = 0.01;

export interface Entry {
  readonly type: number;
  readonly form: number;
  readonly status: string;
  readonly color?: number;
  /** Made once to count its lines and again to write them, so that the file is never in memory whole. */
  fields(): string[];
}

/** The six last digits of an entity's status: how it depends on others, what it is for, and 00. */
export const ROLES = {
  free: '000000',
  inGroup: '020000',
  part: '010000',
  inDomain: '010500',
  definition: '000200',
} as const;

export interface Attributes extends Partial<Look> {
  readonly role: string;
  readonly form?: number;
}

type Field = string | number;

function splineFields(spline: Spline): Field[] {
  const { bases } = spline;
  const { points, weights } = withUFastest(spline);
  // A curve is not said to be planar, nor anything to be closed or periodic.
  const flags = [0, 0, weights ? 0 : 1, ...bases.map(() => 0)];
  const reals = [
    ...bases.flatMap(({ knots }) => knots),
    ...(weights ?? new Float64Array(points.length / 3).fill(1)),
    ...points,
    ...rangesOf(spline),
    ...(bases.length === 1 ? [0, 0, 0] : []),
  ];
  return [
    ...bases.map((basis) => controlCount(basis) - 1),
    ...bases.map(({ degree }) => degree),
    ...flags,
    ...reals.map(realNumber),
  ];
}

/** The entities of a file. Adding one gives the pointer to it. */
export class Directory {
  readonly entries: Entry[] = [];
  private readonly colors = new Map<string, number>();

  add(
    type: number,
    { role, form = 0, name, color, hidden }: Attributes,
    fields: () => readonly Field[],
  ): number {
    const shade = color === undefined ? undefined : this.color(color);
    // The closing parameters of an entity: no associativities, and one property.
    const tail =
      name === undefined
        ? []
        : [0, 1, this.add(406, { role: ROLES.part, form: 15 }, () => [1, hollerith(fitted(name))])];
    const entry = {
      type,
      form,
      status: `0${hidden ? 1 : 0}${role}`,
      color: shade,
      fields: () => [type, ...fields(), ...tail].map(String),
    };
    return 2 * this.entries.push(entry) - 1;
  }

  addCurve(attributes: Attributes, spline: () => Spline): number {
    return this.add(126, attributes, () => splineFields(spline()));
  }

  addSurface(attributes: Attributes, spline: () => Spline): number {
    return this.add(128, attributes, () => splineFields(spline()));
  }

  private color(color: string): number {
    const percents = (): string[] => rgbOf(color).map((share) => realNumber(Math.max(DARKEST, 100 * share)));
    const pointer = this.colors.get(color) ?? -this.add(314, { role: ROLES.definition }, percents);
    this.colors.set(color, pointer);
    return pointer;
  }
}
