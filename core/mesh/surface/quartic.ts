/** The peak is sought on a lattice of this many steps each way, which misses a smooth one by at most 0.7%. */
const LATTICE = 12;
const STEPS_I = Int8Array.of(1, 0, -1, -1, 0, 1);
const STEPS_J = Int8Array.of(0, 1, 1, 0, -1, -1);
/** The peak of (1 − s²)·s. */
const MOST_CUBIC = 2 / Math.sqrt(27);

/**
 * The signed distance over a small triangle, as a polynomial. On each edge, with s from −1 to 1, it is
 * (1 − s²)(m + k·s + q·s²), which is fixed by the distance at the middle and its slopes at the ends. Inside
 * it has one more term, fixed by the distance at the centre. The size of q tells how well this fits.
 */
export class Quartic {
  /** m, k and q of each edge. */
  private readonly terms = new Float64Array(9);
  private bubble = 0.5;
  /** The peak inside, and the barycentric coordinates of the second and third corner there. */
  peak = 0.5;
  peakB = 0.5;
  peakC = 0.5;

  /** Fits one edge and returns |q|. Slopes are per whole edge. */
  fitEdge(edge: number, middle: number, startSlope: number, endSlope: number): number {
    const { terms } = this;
    terms[3 * edge] = middle;
    terms[3 * edge + 1] = -(startSlope + endSlope) / 8;
    terms[3 * edge + 2] = (startSlope - endSlope) / 8 - middle;
    return Math.abs(terms[3 * edge + 2]);
  }

  peakOnEdge(edge: number): number {
    const { terms } = this;
    const m = terms[3 * edge];
    const k = terms[3 * edge + 1];
    const q = terms[3 * edge + 2];
    // The peak of the cubic part is close enough, since q is small wherever the fit is used.
    const s = ((m < 0 ? -1 : 1) * k) / (Math.abs(m) + Math.sqrt(m * m + 3 * k * k)) || 0;
    return (1 - s * s) * Math.abs(m + k * s + q * s * s);
  }

  /** Call it after fitting the edges. Returns how far the centre is from the value that they predict. */
  fitCentre(distance: number): number {
    const { terms } = this;
    const residual = distance - (4 / 9) * (terms[0] + terms[3] + terms[6]);
    this.bubble = (27 / 4) * residual;
    return Math.abs(residual);
  }

  /** No value of the polynomial is larger: the peak of its quadratic part, and the most that each other term can add. */
  // prettier-ignore
  bound(): number {
    const { terms } = this;
    const m0 = terms[0], m1 = terms[3], m2 = terms[6];
    const ab = m0 * (m1 + m2 - m0), bc = m1 * (m2 + m0 - m1), ca = m2 * (m0 + m1 - m2);
    // The quadratic's barycentric critical point is (bc, ca, ab) over their sum.
    const isInside = ab > 0 && bc > 0 && ca > 0, inverse = isInside ? 1 / (ab + bc + ca) : 0;
    this.peakB = isInside ? ca * inverse : 1 / 3;
    this.peakC = isInside ? ab * inverse : 1 / 3;
    const quadratic = isInside ? Math.abs(4 * m0 * m1 * m2 * inverse) : Math.max(Math.abs(m0), Math.abs(m1), Math.abs(m2));
    return quadratic
      + MOST_CUBIC * (Math.abs(terms[1]) + Math.abs(terms[4]) + Math.abs(terms[7]))
      + (Math.abs(terms[2]) + Math.abs(terms[5]) + Math.abs(terms[8])) / 4
      + (4 / 27) * Math.abs(this.bubble);
  }

  /** By hill climbing on the lattice, from where `bound` found the peak of the quadratic part. */
  // prettier-ignore
  findPeakInside(): void {
    const { terms, bubble } = this;
    const m0 = terms[0], k0 = terms[1], q0 = terms[2], m1 = terms[3], k1 = terms[4], q1 = terms[5];
    const m2 = terms[6], k2 = terms[7], q2 = terms[8];
    let i = Math.min(LATTICE - 2, Math.max(1, (LATTICE * this.peakB + 0.5) | 0));
    let j = Math.min(LATTICE - 1 - i, Math.max(1, (LATTICE * this.peakC + 0.5) | 0));
    let most = -1;
    // The first step stays where it is.
    for (let direction = 0, failures = 0, nextI = i, nextJ = j; failures < 6; ) {
      const b = nextI * (1 / LATTICE), c = nextJ * (1 / LATTICE), a = 1 - b - c;
      const size = Math.abs(
        a * b * (m0 + (b - a) * (k0 + (b - a) * q0) + bubble * c) +
        b * c * (m1 + (c - b) * (k1 + (c - b) * q1)) +
        c * a * (m2 + (a - c) * (k2 + (a - c) * q2)),
      );
      if (size > most && nextI > 0 && nextJ > 0 && nextI + nextJ < LATTICE) {
        most = size; i = nextI; j = nextJ; failures = 0;
      } else {
        failures++;
        direction = direction === 5 ? 0 : direction + 1;
      }
      nextI = i + STEPS_I[direction]; nextJ = j + STEPS_J[direction];
    }
    this.peak = 4 * most;
    this.peakB = i / LATTICE;
    this.peakC = j / LATTICE;
  }
}

/** Where the parabola through three even samples peaks, in steps from the middle one; 0 unless that is highest. */
export function peakBetween(before: number, middle: number, after: number): number {
  const bend = 2 * middle - before - after;
  return middle >= before && middle >= after && bend > 0 ? (after - before) / (2 * bend) : 0;
}
