import { constrainedMinimum, matrixProduct } from './constrained-minimum.ts';
import { coonsNet, splineJet, type ScalarNet } from './face-net.ts';
import { dotOf, roughnessOver, type Roughness } from './fairness.ts';
import {
  alongU,
  alongV,
  misfitsAt,
  NO_SKEW,
  plainStrip,
  skewOf,
  skewStrip,
  type CornerJet,
  type EdgeEnd,
  type Skew,
} from './seam-strips.ts';

/**
 * The faces at a vertex that meet smoothly: all of them (`smooth`), or those between two sharp edges, which
 * either continue each other (`crease`) or end there (`convex`, `concave`).
 */
export type StarKind = 'smooth' | 'crease' | 'convex' | 'concave';

const FULL_ANGLES: Readonly<Record<StarKind, number>> = {
  smooth: 2 * Math.PI,
  crease: Math.PI,
  convex: Math.PI / 2,
  concave: (3 * Math.PI) / 2,
};

/**
 * The jets at the corners of a star's faces as a linear function of its ring. The ring is given from the
 * vertex, counter-clockwise: the end of the first edge, the far corner of the first face, the next edge, and so on.
 */
export interface StarRule {
  readonly skew: Skew;
  /** For each face, a row for each entry of its `CornerJet`. */
  readonly jets: readonly (readonly Float64Array[])[];
}

/** One number for each variable of a `StarModel`. */
type Values = (variable: number) => number;

/**
 * A star amid regular faces, as a linear function of numbered variables: first the jets at its vertex, then
 * the second ring of cage vertices, and last the first ring. The vertex itself is at 0.
 */
class StarModel {
  readonly skew: Skew;
  readonly angle: number;
  readonly unknowns: number;
  readonly size: number;
  readonly faces: number;
  private readonly kind: StarKind;
  readonly open: boolean;
  private readonly outerRing: number;

  constructor(kind: StarKind, faces: number) {
    this.kind = kind;
    this.faces = faces;
    this.open = kind !== 'smooth';
    this.angle = FULL_ANGLES[kind] / faces;
    this.skew = skewOf(this.angle);
    this.outerRing = 1 + 6 * faces + (this.open ? 2 : 0);
    this.unknowns = this.outerRing + 4 * faces + Number(this.open);
    this.size = this.unknowns + 2 * faces + Number(this.open);
  }

  /** The variables that are the entries of a face's jet. Neighbours share those along their edge. */
  jetVariables(face: number): number[] {
    const [own, next] = [1 + 6 * this.wrapped(face), 1 + 6 * this.wrapped(face + 1)];
    return [0, next, next + 1, own, own + 2, own + 3, own + 1, own + 4, own + 5];
  }

  /** Those on which a face's patch depends, in an order that is the same for like faces. */
  variablesOf(face: number): number[] {
    const used = new Set<number>();
    this.netOf(face, (variable) => used.add(variable).size);
    return [...used];
  }

  netOf(face: number, values: Values): ScalarNet {
    const at = (i: number, j: number): number => this.gridValue(face, i, j, values);
    const corners = [
      this.jetVariables(face).map(values),
      splineJet((i, j) => at(1 - j, i)),
      splineJet((i, j) => at(1 - i, 1 - j)),
      splineJet((i, j) => at(j, 1 - i)),
    ];
    const strips = corners.map((jet, side) => plainStrip(alongU(jet), alongV(corners[(side + 1) % 4])));
    if (this.skew !== NO_SKEW && !(this.open && face === 0)) {
      const other = alongU(splineJet((i, j) => at(1 - i, -j)));
      strips[0] = skewStrip(this.edgeEnd(face, values), { own: alongV(corners[1]), other, skew: NO_SKEW });
    }
    if (this.skew !== NO_SKEW && !(this.open && face === this.faces - 1)) {
      const other = alongU(splineJet((i, j) => at(-j, 1 - i)));
      const { own, other: beyond } = this.edgeEnd(face + 1, values);
      strips[3] = skewStrip(
        { own: alongU(corners[3]), other, skew: NO_SKEW },
        { own: beyond, other: own, skew: this.skew },
      );
    }
    return coonsNet(corners, strips);
  }

  /** Each is zero where the faces meet G2 and the sharp edges are the curves that both their sides expect. */
  conditions(values: Values): number[] {
    const misfits: number[] = [];
    const orders = this.skew === NO_SKEW ? 3 : 2;
    for (let edge = Number(this.open); edge < this.faces; edge++) {
      const { slope, bend } = misfitsAt(this.edgeEnd(edge, values));
      misfits.push(...slope.slice(0, orders), ...bend.slice(0, orders));
    }
    if (!this.open) return misfits;
    const ends = [0, this.faces].map((edge) => values(this.unknowns + 2 * edge));
    const through = this.kind === 'crease';
    const bend = through ? ends[0] + ends[1] : 0;
    misfits.push(values(0) - bend / 6);
    [1, 1 + 6 * this.faces].forEach((slope, k) =>
      misfits.push(values(slope) - (ends[k] - bend / 2), values(slope + 1) - bend),
    );
    return misfits;
  }

  private wrapped(face: number): number {
    return this.open ? face : (face + this.faces) % this.faces;
  }

  private edgeEnd(edge: number, values: Values): EdgeEnd {
    const jetOf = (face: number): CornerJet => this.jetVariables(face).map(values);
    return { own: alongU(jetOf(edge)), other: alongV(jetOf(edge - 1)), skew: this.skew };
  }

  /** The cage vertex i steps along a face's first edge and j along its second. Beyond a sharp edge it is extrapolated. */
  private gridValue(face: number, i: number, j: number, values: Values): number {
    const at = (p: number, q: number, other: number = face): number => this.gridValue(other, p, q, values);
    if (j < 0) return this.open && face === 0 ? 2 * at(i, 0) - at(i, 1) : at(1, i, this.wrapped(face - 1));
    if (i < 0)
      return this.open && face === this.faces - 1
        ? 2 * at(0, j) - at(1, j)
        : at(j, 1, this.wrapped(face + 1));
    if (i === 0) return j === 0 ? 0 : at(j, 0, this.wrapped(face + 1));
    if (i === 1 && j < 2) return values(this.unknowns + 2 * face + j);
    return values(this.outerRing + 4 * face + (i === 2 ? j : 3));
  }
}

/** The unknowns that make the star's faces least rough, each as a sum of the ring. */
function fairest(model: StarModel, roughnessOf: (face: number) => Roughness): Float64Array[] {
  const unit = (variable: number) => (asked: number) => Number(asked === variable);
  const energy = Array.from({ length: model.size }, () => new Float64Array(model.size));
  let products: number[][] | undefined;
  for (let face = 0; face < model.faces; face++) {
    const used = model.variablesOf(face);
    // The faces of a closed star differ only in the numbers of their variables.
    if (!products || model.open) {
      const roughness = roughnessOf(face);
      const terms = used.map((variable) => roughness(model.netOf(face, unit(variable))));
      products = terms.map((own) => terms.map((other) => dotOf(own, other)));
    }
    products.forEach((row, i) => row.forEach((product, j) => (energy[used[i]][used[j]] += product)));
  }
  const misfits = energy.map((_, variable) => model.conditions(unit(variable)));
  const conditions = misfits[0].map((_, row) => Float64Array.from(misfits, (column) => column[row]));
  return constrainedMinimum(energy, conditions, model.unknowns);
}

/** How far out the flat ring has its faces' far corners. This gave the evenest curvature on cubes and prisms. */
const FLAT_DIAGONAL = 1.25;

/** The x and y of a ring that lies evenly about its vertex. */
function flatRing({ angle, size, unknowns }: StarModel): Float64Array[] {
  return Array.from({ length: size - unknowns }, (_, at) =>
    Float64Array.of(Math.cos((at * angle) / 2), Math.sin((at * angle) / 2)).map(
      (value) => value * (at % 2 === 0 ? 1 : FLAT_DIAGONAL),
    ),
  );
}

/** First the star is laid out flat; then every other shape is the fairest height above that layout. */
function solvedRule(kind: StarKind, faces: number): StarRule {
  const model = new StarModel(kind, faces);
  const ring = flatRing(model);
  const byParameters = roughnessOver();
  const flat = [
    ...matrixProduct(
      fairest(model, () => byParameters),
      ring,
    ),
    ...ring,
  ];
  const rows = fairest(model, (face) =>
    roughnessOver([model.netOf(face, (at) => flat[at][0]), model.netOf(face, (at) => flat[at][1])]),
  );
  const jets = Array.from({ length: faces }, (_, face) => model.jetVariables(face).map((at) => rows[at]));
  return { skew: model.skew, jets: symmetric(jets, kind === 'smooth') };
}

/** The mean over the star's turns and reflections, so that rounding favours no face. */
function symmetric(jets: readonly Float64Array[][], closed: boolean): Float64Array[][] {
  const [faces, ring] = [jets.length, jets[0][0].length];
  const turned = (row: Float64Array, by: number): Float64Array =>
    row.map((_, at) => row[(at + 2 * by + ring) % ring]);
  const mean = (rows: readonly Float64Array[]): Float64Array =>
    matrixProduct([new Float64Array(rows.length).fill(1 / rows.length)], rows)[0];
  const reflected = jets.map((jet, face) =>
    jet.map((row, entry) => {
      const image = jets[faces - 1 - face][3 * (entry % 3) + Math.floor(entry / 3)];
      return row.map((value, at) => (value + image[(2 * faces - at) % ring]) / 2);
    }),
  );
  if (!closed) return reflected;
  const first = jets[0].map((_, entry) => mean(reflected.map((jet, face) => turned(jet[entry], face))));
  return jets.map((_, face) => first.map((row) => turned(row, -face)));
}

const rules = new Map<string, StarRule>();

export function starRule(kind: StarKind, faces: number): StarRule {
  const key = `${kind} ${faces}`;
  if (!rules.has(key)) rules.set(key, solvedRule(kind, faces));
  return rules.get(key) as StarRule;
}
