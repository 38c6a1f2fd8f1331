import { polynomialAt } from '../../bezier/bernstein.ts';
import { TOLERANCES } from '../../math/tolerances.ts';
import { add, addScaled, cross, dot, length, normalize, ORIGIN, scale, type Vec3 } from '../../math/vec3.ts';
import { orderOf, type Coupling } from '../../model/continuity.ts';
import { secondTermNear } from '../conditions/find-coupling.ts';
import { productOf, type Polynomial } from '../../bezier/polynomial.ts';
import { derivativeOf, fitCombination, asVectorPolynomial } from '../conditions/polynomials.ts';
import { tangentsAlong, type Tangents } from '../conditions/tangents.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import type { Join } from '../../model/constraints.ts';
import type { ModelDocument } from '../../model/document.ts';
import { closedFans, endsInside, isCrease, slantsOf, type Spoke } from './fans.ts';
import { pairOf, seamOf } from '../lookup.ts';

export interface TransitionStyle {
  /** Extraordinary vertices get equal angles and lengths, instead of those that they have. */
  readonly regular: boolean;
  /**
   * The shear falls quadratically from an extraordinary vertex. That needs a higher degree, but suits any
   * neighbour.
   */
  readonly flat: boolean;
}

/** Bₛ = across·Aₛ + along·Aₜ at one end of a seam. Without `across`, `chainRatio` decides it. */
interface SeamEnd {
  readonly across?: number;
  readonly along: number;
  /** Both polynomials must have zero slope here, or the twists at a vertex of valence 4 would disagree. */
  readonly stationary: boolean;
}

const STEPS = 8;
/** A measured shear beyond this many edge lengths comes from a degenerate patch. */
const STRONGEST_SHEAR = 4;

function valuesAt({ ratio = 1, shear = 0, transition }: Coupling, t: number): [number, number] {
  if (!transition) return [ratio, shear];
  const [{ scale: divisor, across, along }] = transition;
  return [
    polynomialAt(across, t) / polynomialAt(divisor, t),
    polynomialAt(along, t) / polynomialAt(divisor, t),
  ];
}

function agree(a: number, b: number): boolean {
  return Math.abs(a - b) <= SEAM_TOLERANCES.printedSlope;
}

/** How much wider b is than a, at right angles to the seam. It does not matter how far apart they lie. */
function widthRatio(samples: readonly Tangents[]): number {
  const width = (across: Vec3, along: Vec3): number =>
    length(along) > 0 ? length(cross(across, normalize(along))) : length(across);
  const a = samples.reduce((sum, at) => sum + width(at.a, at.along), 0);
  const b = samples.reduce((sum, at) => sum + width(at.b, at.alongB), 0);
  return a > 0 && b > 0 ? b / a : 1;
}

/** Chooses how the sides of new G1 and G2 joins continue each other, so that they agree at every vertex. */
class Planner {
  private readonly document: ModelDocument;
  private readonly open: ReadonlySet<Join>;
  private readonly style: TransitionStyle;
  private readonly samples: Map<Join, Tangents[]> = new Map();
  private readonly ends: Map<Join, (SeamEnd | undefined)[]> = new Map();
  /** Seams that continue each other through regular vertices form a chain, and share a ratio or its inverse. */
  private readonly continuations: Map<Join, { next: Spoke; inverse: boolean }[]> = new Map();
  private readonly ratios: Map<Join, number> = new Map();

  constructor(document: ModelDocument, open: ReadonlySet<Join>, style: TransitionStyle) {
    this.document = document;
    this.open = open;
    this.style = style;
    for (const fan of closedFans(document, document.joins)) {
      if (!fan.some(({ join }) => open.has(join))) continue;
      const inside = fan.filter((spoke) => endsInside(spoke, 'a') || endsInside(spoke, 'b'));
      if (inside.length > 0 && (inside.length !== 2 || fan.length !== 3)) continue;
      const ends =
        inside.length > 0 ? this.tJunction(fan, inside) : (this.crossing(fan) ?? this.extraordinary(fan));
      fan.forEach(({ join, end }, k) => {
        this.ends.set(join, Object.assign(this.ends.get(join) ?? [], { [end]: ends[k] }));
      });
    }
  }

  plan(join: Join): Join {
    const [first, last] = this.ends.get(join) ?? [];
    const [start, end] = [first, last].map(
      (own, k) => own?.across ?? (own ? undefined : [last, first][k]?.across) ?? this.chainRatio(join),
    );
    const shears = this.shears(join, (start + end) / 2, first, last);
    const stationary = [first?.stationary, last?.stationary];
    const across =
      start === end
        ? [start]
        : [start, ...(stationary[0] ? [start] : []), ...(stationary[1] ? [end] : []), end];
    const bent = stationary[0] || stationary[1] || (this.style.flat && (first || last));
    const along = shears[0] === 0 && shears[1] === 0 ? [0] : bent ? [shears[0], 0, shears[1]] : shears;
    const planned = { ...pairOf(join), continuity: join.continuity };
    const term = { scale: [1], across, along };
    if (orderOf(join.continuity) === 2) {
      const near = first || last ? undefined : secondTermNear(seamOf(this.document, join), term);
      if (near) return { ...planned, transition: [term, near] };
    }
    if (across.length + along.length === 2) return { ...planned, ...(start !== 1 && { ratio: start }) };
    // The second-order term is the first one's derivative along the shear. That is symmetric in the two sides,
    // as a mirror needs.
    const derivativeAlongShear = (polynomial: Polynomial): Polynomial =>
      polynomial.length > 1
        ? productOf(
            along,
            derivativeOf(asVectorPolynomial(polynomial)).map(([slope]) => slope),
          )
        : [0];
    const second = { scale: [1], across: derivativeAlongShear(across), along: derivativeAlongShear(along) };
    return { ...planned, transition: orderOf(join.continuity) === 1 ? [term] : [term, second] };
  }

  private isFree(join: Join): boolean {
    return this.open.has(join) || isCrease({ join });
  }

  private samplesOf(join: Join): Tangents[] {
    let samples = this.samples.get(join);
    if (!samples) this.samples.set(join, (samples = tangentsAlong(seamOf(this.document, join), STEPS)));
    return samples;
  }

  /** A regular vertex: four tensor patches, whose seams form two smooth curves. */
  private crossing(fan: readonly Spoke[]): SeamEnd[] | undefined {
    const fits = ({ join, end }: Spoke): boolean =>
      slantsOf(this.document, join).every((slant) => slant === 0) &&
      (this.isFree(join) || agree(valuesAt(join, end)[1], 0));
    if (fan.length !== 4 || !fan.every(fits)) return undefined;
    return fan.map((spoke, k) => {
      this.continueAs(spoke, fan[(k + 2) % 4]);
      return { along: 0, stationary: true };
    });
  }

  /** A T-junction is a regular vertex with one seam inside a patch. That patch's spans set the ratio of the stem. */
  private tJunction(fan: readonly Spoke[], bar: readonly Spoke[]): SeamEnd[] {
    const speedOf = (spoke: Spoke): number => {
      const [a, b] = [spoke.join.a, spoke.join.b].map(({ span: [from, to] = [0, 1] }) => to - from);
      return endsInside(spoke, 'a') ? a / b : b / a;
    };
    return fan.map((spoke, k) => {
      const next = bar.find((other) => other !== spoke) as Spoke;
      if (!bar.includes(spoke)) {
        const across = speedOf(fan[(k + 1) % 3]) / speedOf(fan[(k + 2) % 3]);
        return { across: spoke.forward ? across : 1 / across, along: 0, stationary: true };
      }
      this.continueAs(spoke, next);
      return { along: 0, stationary: true };
    });
  }

  private continueAs({ join, forward }: Spoke, next: Spoke): void {
    if (!isCrease(next))
      this.continuations.set(join, [
        ...(this.continuations.get(join) ?? []),
        { next, inverse: forward === next.forward },
      ]);
  }

  private extraordinary(fan: readonly Spoke[]): SeamEnd[] {
    const stationary = fan.length === 4;
    const regular = fan.map(({ join, end }) => {
      const [slantA, slantB] = slantsOf(this.document, join);
      const shear = 2 * Math.cos((2 * Math.PI) / fan.length) - slantA - slantB;
      return {
        across: 1,
        along: Math.abs(shear) < SEAM_TOLERANCES.rounding ? 0 : (1 - 2 * end) * shear,
        stationary,
      };
    });
    const possible = fan.every(({ join, end }, k) => {
      const [across, along] = valuesAt(join, end);
      return this.isFree(join) || (agree(across, 1) && agree(along, regular[k].along));
    });
    if (this.style.regular && possible) return regular;
    const measured = this.measuredVertex(fan, stationary);
    return measured.every(({ across = 0 }) => across > SEAM_TOLERANCES.collapsed && across < Infinity)
      ? measured
      : regular;
  }

  /** From the edge tangents as they are, projected on their mean plane. Seams that hold keep their relations. */
  private measuredVertex(fan: readonly Spoke[], stationary: boolean): SeamEnd[] {
    const legs = fan.map(({ join, end }) => {
      const { along, alongB } = this.samplesOf(join)[end * STEPS];
      return scale(add(along, alongB), 0.5 - end);
    });
    const legAt = (k: number): Vec3 => legs[(k + legs.length) % legs.length];
    const normal = legs.reduce(
      (sum, leg, k) => add(sum, cross(normalize(leg), normalize(legAt(k + 1)))),
      ORIGIN,
    );
    const area = (a: Vec3, b: Vec3): number => dot(normal, cross(a, b));
    return fan.map(({ join, end, forward }, k) => {
      const [slantA, slantB] = slantsOf(this.document, join);
      const step = forward ? 1 : -1;
      const a = scale(addScaled(legAt(k - step), legs[k], -slantA), -1);
      const b = addScaled(legAt(k + step), legs[k], -slantB);
      const whole = area(a, legs[k]);
      return { across: area(b, legs[k]) / whole, along: ((1 - 2 * end) * area(a, b)) / whole, stationary };
    });
  }

  /**
   * The ratio of a join in the chain that holds already; else 1 if it ends at an extraordinary vertex; else the
   * mean.
   */
  private chainRatio(first: Join): number {
    if (!this.ratios.has(first)) {
      const signs = new Map([[first, 1]]);
      let [given, endsAtExtraordinary, sum] = [undefined as number | undefined, false, 0];
      for (const [join, sign] of signs) {
        sum += sign * Math.log(widthRatio(this.samplesOf(join)));
        endsAtExtraordinary ||= this.ends.get(join)?.some((end) => end?.across === 1) ?? false;
        for (const { next, inverse } of this.continuations.get(join) ?? []) {
          const nextSign = inverse ? -sign : sign;
          if (!this.open.has(next.join)) given ??= valuesAt(next.join, next.end)[0] ** nextSign;
          else if (!signs.has(next.join)) signs.set(next.join, nextSign);
          else if (signs.get(next.join) !== nextSign) given = 1;
        }
      }
      const mean = Math.exp(sum / signs.size);
      const ratio = given ?? (endsAtExtraordinary || agree(mean, 1) ? 1 : mean);
      for (const [join, sign] of signs) this.ratios.set(join, ratio ** sign);
    }
    return this.ratios.get(first) as number;
  }

  /** The shear at both ends. At an end that is free, it is what moves the patches least. */
  private shears(join: Join, ratio: number, first: SeamEnd | undefined, last: SeamEnd | undefined): number[] {
    const samples = this.samplesOf(join);
    const widest = Math.max(...samples.map(({ a, b }) => length(a) + length(b)));
    const known = [first, last].map((own, end) => {
      const { a, b, along } = samples[end * STEPS];
      const pole = Math.min(length(a), length(b), length(along)) <= TOLERANCES.seam * widest;
      return (
        own?.along ??
        (pole || (first ?? last)?.stationary || (this.style.flat && (first ?? last)) ? 0 : undefined)
      );
    });
    const free = [0, 1].filter((end) => known[end] === undefined);
    if (free.length === 0) return known as number[];
    const slant = (across: Vec3, along: Vec3): number => dot(across, normalize(along));
    const shareOf = (end: number): number[] =>
      samples.map(
        ({ along, alongB }, k) => (Math.abs(1 - end - k / STEPS) * (length(along) + length(alongB))) / 2,
      );
    const shares = [shareOf(0), shareOf(1)];
    const wanted = samples.map(
      ({ a, b, along, alongB }, k) =>
        slant(b, alongB) -
        ratio * slant(a, along) -
        (known[0] ?? 0) * shares[0][k] -
        (known[1] ?? 0) * shares[1][k],
    );
    const fitted = fitCombination(
      asVectorPolynomial(wanted),
      free.map((end) => [[1], asVectorPolynomial(shares[end])]),
    );
    return known.map((value, end) => {
      const shear = fitted[free.indexOf(end)];
      return value ?? (agree(shear, 0) || Math.abs(shear) > STRONGEST_SHEAR ? 0 : shear);
    });
  }
}

/** The document's joins, with a transition chosen for each of those that are `open`. */
export function planTransitions(
  document: ModelDocument,
  open: ReadonlySet<Join>,
  style: TransitionStyle,
): Join[] {
  if (open.size === 0) return [...document.joins];
  const planner = new Planner(document, open, style);
  return document.joins.map((join) => (open.has(join) ? planner.plan(join) : join));
}
