import { cosSin } from '../../math/rotation.ts';
import { addScaled, length, ORIGIN, scale, type Vec3 } from '../../math/vec3.ts';
import { pointText, roundedNumber } from '../../support/text.ts';
import { UserError } from '../../support/user-error.ts';
import { keepingLast } from '../../support/cache.ts';
import { mitreOf, type Mitre } from './mitre.ts';
import { fromLocal, type Leg } from './rail-leg.ts';
import { degreesBetween, type Rail } from './rail.ts';
import { worstOf, type Straying, type Stretch, type Thread } from './sweep-fit.ts';
import { blendOf, LEAST_SPACING, rangeOfProfiles } from './sweep-profiles.ts';

/** In degrees. The mitre of a sharper corner is more than 20 times as long as the profile is wide. */
const SHARPEST_CORNER = 175;
/** An upright profile is twisted to meet itself at a corner over so many times its size, on each side. */
const WREATH = 2;

/** About the local Z. */
export function turned([x, y, z]: Vec3, [cos, sin]: readonly number[]): Vec3 {
  return [cos * x - sin * y, sin * x + cos * y, z];
}

/** What a mitre does to one end of a path: it moves it along the leg by a share of that, and then by `gap`. */
interface Cut {
  readonly end: number;
  readonly shift: number;
  readonly gap: Vec3;
  readonly point: Vec3;
}

/** Falls from 1 at 0 to 0 at 1, with no slope and no bend at either end. */
const eased = (x: number): number => (x >= 1 ? 0 : 1 - x ** 3 * (10 - 15 * x + 6 * x * x));

/** The way of the profiles along a rail. Its parameter runs from 0 at the first profile to 1. */
export class Course {
  readonly stretches: Stretch[];
  /** For each stretch, its leg, and whether each end of it is mitred. */
  private readonly parts: { readonly leg: number; readonly mitred: readonly boolean[] }[] = [];
  private readonly rail: Rail;
  private readonly range: ReturnType<typeof rangeOfProfiles>;
  private readonly shapeAt: (leg: number, t: number) => (thread: Thread) => Vec3;

  constructor(
    rail: Rail,
    places: readonly number[],
    { size, growth, twist }: Record<'size' | 'growth' | 'twist', number>,
  ) {
    this.rail = rail;
    this.range = rangeOfProfiles(places, rail.closed);
    const { start, span, marks } = this.range;
    const blendAt = blendOf(places.length, marks);
    this.shapeAt = (leg, t) => {
      const [along, { length: reach }] = [start + t * span, rail.legs[leg]];
      const share = this.shareAt(leg, t);
      const width = Math.min(0.5, (WREATH * size) / reach);
      const [before, after] = [rail.jumps[leg], rail.jumps[(leg + 1) % rail.legs.length]];
      const wreath = (after * eased((1 - share) / width) - before * eased(share / width)) / 2;
      const lap = rail.isLoop ? Math.floor(along) : 0;
      const [blend, turn] = [blendAt(t), cosSin(t * twist - (along - lap) * rail.defect + wreath)];
      return (thread) => scale(turned(blend(thread), turn), 1 + t * (growth - 1));
    };
    if (rail.isLoop) {
      const closure = twist % 360 === 0 ? 'loop' : 'turned';
      const breaks = rail.legs[0].breaks.map((along) => (along - start + 1) % 1).sort((a, b) => a - b);
      this.stretches = [{ ...this.stretchOf(0, marks, [false, false]), breaks, closure }];
      return;
    }
    // A closed rail is swept from its first corner, which lies before the first profile.
    const ends = rail.breaks.map((along) => (along - start) / span);
    const [first, last] = rail.closed ? [ends[0], ends[ends.length - 1]] : [0, 1];
    const profiles = rail.closed ? marks.map((t) => (t > last ? t - 1 : t)).sort((a, b) => a - b) : marks;
    const least = places.length > 1 ? LEAST_SPACING / span : 0;
    const legs = [...rail.legs.keys()].filter(
      (leg) => Math.min(last, ends[leg + 1]) - Math.max(first, ends[leg]) > least / 2,
    );
    this.stretches = legs.map((leg, at) => {
      const mitred = [rail.closed || at > 0, rail.closed || at < legs.length - 1];
      const [from, to] = [mitred[0] ? ends[leg] : first, mitred[1] ? ends[leg + 1] : last];
      const between =
        places.length > 1 ? profiles.filter((t) => t > from + least / 2 && t < to - least / 2) : [];
      this.parts.push({ leg, mitred });
      return this.stretchOf(leg, [from, ...new Set(between), to], mitred);
    });
  }

  /** The legs that are too short for their mitres, and the most that two curved legs miss each other by. */
  mitreFaults(threads: readonly Thread[]): { short: Leg[]; miss: Straying } {
    const short = new Set<Leg>();
    let miss: Straying = { deviation: 0, place: ORIGIN };
    this.parts.forEach(({ leg, mitred }, at) => {
      const { marks } = this.stretches[at];
      const room = this.shareAt(leg, marks[marks.length - 1]) - this.shareAt(leg, marks[0]);
      for (const cuts of threads.map((thread) => this.cutsOf(leg, mitred, thread))) {
        if (cuts.reduce((left, { end, shift }) => left + (end === 0 ? -shift : shift), room) < 0)
          short.add(this.rail.legs[leg]);
        miss = worstOf([miss, ...cuts.map(({ gap, point }) => ({ deviation: length(gap), place: point }))]);
      }
    });
    return { short: [...short], miss };
  }

  private shareAt(leg: number, t: number): number {
    const [{ start, span }, { breaks, isLoop }] = [this.range, this.rail];
    const along = start + t * span;
    return isLoop ? along - Math.floor(along) : (along - breaks[leg]) / (breaks[leg + 1] - breaks[leg]);
  }

  private parameterOf(leg: number, share: number): number {
    return (this.rail.alongOf({ leg, share }) - this.range.start) / this.range.span;
  }

  /** At the start (0) or the end (1) of a leg. */
  private mitreAt(leg: number, end: number, thread: Thread): Mitre {
    const { legs, defect, jumps } = this.rail;
    const [before, after] = [leg + end - 1 + legs.length, leg + end].map((each) => each % legs.length);
    const pair = [legs[before], legs[after]] as const;
    const angle = degreesBetween(pair[0].last.axes[2], pair[1].first.axes[2]);
    if (angle > SHARPEST_CORNER)
      throw new UserError(
        `The rail turns back by ${roundedNumber(angle, 4)}° at ${pointText(pair[0].last.origin)}, which is too sharp to mitre.`,
      );
    const own = this.shapeAt(leg, this.parameterOf(leg, end))(thread);
    const jump = jumps[after] - (after === 0 ? defect : 0);
    const other = turned(own, cosSin(end === 0 ? jump : -jump));
    return mitreOf(pair, end === 0 ? [other, own] : [own, other]);
  }

  private cutsOf(leg: number, mitred: readonly boolean[], thread: Thread): Cut[] {
    return [0, 1].flatMap((end) => {
      if (!mitred[end]) return [];
      const { shares, gaps, point } = this.mitreAt(leg, end, thread);
      return { end, shift: shares[1 - end] - end, gap: gaps[1 - end], point };
    });
  }

  private stretchOf(at: number, marks: readonly number[], mitred: readonly boolean[]): Stretch {
    const { legs } = this.rail;
    const leg = legs[at];
    const [from, to] = [marks[0], marks[marks.length - 1]];
    // Every path of a section asks for the same parameter in turn.
    const shapeAt = keepingLast((t: number) => this.shapeAt(at, t));
    const stationAt = keepingLast((share: number) => leg.stationAt(share));
    const neighbours = [at - 1 + legs.length, at + 1].filter((_, end) => mitred[end]);
    // A mitre is spread over the leg, or where a profile stands on it, dies away before that.
    const weightAt = (end: number, t: number): number => {
      const x = end === 0 ? (t - from) / (marks[1] - from) : (to - t) / (to - marks[marks.length - 2]);
      return marks.length === 2 ? 1 - x : Math.max(0, 1 - x) ** 3;
    };
    return {
      marks,
      breaks: leg.breaks.map((share) => this.parameterOf(at, share)),
      bendsSections: neighbours.some((other) => !leg.isStraight || !legs[other % legs.length].isStraight),
      pathOf: (thread) => {
        const cuts = this.cutsOf(at, mitred, thread);
        return (t) => {
          const share = cuts.reduce(
            (sum, { end, shift }) => sum + shift * weightAt(end, t),
            this.shareAt(at, t),
          );
          const point = fromLocal(stationAt(share), shapeAt(t)(thread));
          return cuts.reduce((moved, { end, gap }) => addScaled(moved, gap, weightAt(end, t)), point);
        };
      },
    };
  }
}
